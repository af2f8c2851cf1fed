namespace TrialMonitor.Reports;

/// <summary>What each endpoint's latest look changed from the one before, in sentences.</summary>
internal static class LatestChanges
{
    private const int MostAlertsNamed = 3;

    /// <param name="leading">The plot beside which they are read, whose overall effect they follow.</param>
    public static List<string> Of(Standing standing, Forest? leading) =>
        [
            .. NewAlerts(standing),
            .. standing.Latest.Where(look => IsPlotted(look, leading)).Select(look => Growth(standing, look)),
            .. Structure(standing),
            .. OverallEffect(standing, leading),
            .. NearestP(standing),
            .. standing.Latest.Where(look => !IsPlotted(look, leading)).Select(look => Growth(standing, look)),
        ];

    private static bool IsPlotted(Look look, Forest? leading) =>
        Labels.Same(look.Endpoint, leading?.View.Analysis?.Endpoint);

    private static IEnumerable<string> NewAlerts(Standing standing)
    {
        var alerts = standing
            .Alerts.Where(alert =>
                standing.Latest.Any(look => look.Number == alert.Look && Labels.Same(look.Endpoint, alert.Endpoint))
            )
            .OrderByDescending(alert => alert.Controlled)
            .ToList();
        foreach (var alert in alerts.Take(MostAlertsNamed))
            yield return $"{Verdicts.Headline(alert)} (“{alert.Threshold}”): {standing.NameOf(alert.Analysis.Key)}.";
        if (alerts.Count > MostAlertsNamed)
            yield return $"There are {Prose.Number(alerts.Count)} new alerts in all.";
        if (alerts.Count == 0 && standing.Latest.Count > 0)
            yield return "There is no new alert.";
    }

    private static string Growth(Standing standing, Look look)
    {
        var name = standing.Names.Endpoint(look.Endpoint);
        var now = Size(look.Events, look.Patients);
        return standing.PreviousLook(look.Endpoint) is { } before
            ? $"{name}: look {look.Number} has {now}. Look {before.Number} had {Size(before.Events, before.Patients)}."
            : $"{name}: look {look.Number} has {now}, and is the first to count.";
    }

    private static string Size(int? events, int patients) =>
        events is { } count
            ? $"{Prose.Count(count, "event")} in {Prose.Count(patients, "patient")}"
            : Prose.Count(patients, "patient");

    private static IEnumerable<string> OverallEffect(Standing standing, Forest? leading)
    {
        if (leading?.Overall?.Effect is not { } effect || leading.View.Result.Measure != leading.Measure)
            yield break;
        if (Before(standing, leading.View.Analysis!)?.Overall is not { } before)
            yield break;
        var was = leading.Format.Number(before * leading.Multiplier);
        yield return $"The overall effect in the plot {Moved(was, leading.Format.Number(effect.Value))}.";
    }

    private static IEnumerable<string> NearestP(Standing standing)
    {
        if (standing.Analyses is not [{ Current: { } now } first, ..])
            yield break;
        var checks = Before(standing, first.Analysis)?.Checks ?? [];
        if (checks.FirstOrDefault(check => Labels.Same(check.Name, now.Name)) is not { } before)
            yield break;
        var change = Moved(Prose.RoundedP(before.P), Prose.RoundedP(now.P));
        yield return $"The p-value for {standing.NameOf(first.Analysis.Key)} {change}.";
    }

    private static IEnumerable<string> Structure(Standing standing)
    {
        var grown = standing.Analyses.Count(one =>
            Before(standing, one.Analysis) is { } before && one.Analysis.Strata.Count > before.Strata
        );
        if (grown > 0)
            yield return $"{Prose.Count(grown, "analysis", "analyses")} gained a subgroup that now has enough data.";

        var isAmended = standing.Latest.Any(look =>
            (standing.PreviousLook(look.Endpoint)?.PlanHash ?? look.PlanHash) != standing.Plan.Hash
        );
        if (isAmended)
            yield return $"The plan was amended: {standing.Plan.Amendment ?? "no reason is on record."}";
    }

    private static AnalysisDigest? Before(Standing standing, Analysis analysis) =>
        standing.PreviousLook(analysis.Endpoint)?.Analyses.GetValueOrDefault(analysis.Key);

    private static string Moved(string from, string to) => from == to ? $"is still {to}" : $"went from {from} to {to}";
}
