namespace TrialMonitor.Reports;

/// <summary>A trial as it stood at one moment: all that a closed page or report shows.</summary>
public sealed class Standing
{
    private readonly ILookup<string, LookDigest> history;
    private readonly Dictionary<string, AlertState> lastNews = [];

    /// <param name="history">Every look up to the moment, oldest first.</param>
    /// <param name="latest">Each endpoint's last look.</param>
    /// <param name="alerts">Every alert up to the moment, oldest first.</param>
    internal Standing(
        Plan plan,
        Accrual accrual,
        IEnumerable<LookDigest> history,
        IReadOnlyList<Look> latest,
        IReadOnlyList<Alert> alerts
    )
    {
        Plan = plan;
        Accrual = accrual;
        Alerts = alerts;
        this.history = history.ToLookup(look => look.Endpoint, Labels.Comparer);
        foreach (var alert in alerts)
            lastNews[alert.RefersTo ?? alert.Id] = alert.State;

        var endpoints = plan.Endpoints.Select(endpoint => endpoint.Name);
        Latest = [.. latest.IntersectBy(endpoints, look => look.Endpoint, Labels.Comparer)];
        InForce = [.. alerts.Where(Stands).OrderByDescending(alert => alert.Controlled)];
        Analyses = Ranked();
    }

    internal Plan Plan { get; }
    internal Accrual Accrual { get; }
    internal PooledCounts Counts => new(Accrual);
    internal IReadOnlyList<Alert> Alerts { get; }

    /// <summary>The last look of each endpoint that is still in the plan.</summary>
    internal IReadOnlyList<Look> Latest { get; }

    /// <summary>The firing alerts that were neither cleared nor undone by corrections, controlled ones first.</summary>
    internal IReadOnlyList<Alert> InForce { get; }

    /// <summary>Those with an alert first, then the nearest to crossing.</summary>
    internal IReadOnlyList<AnalysisStanding> Analyses { get; }

    /// <summary>Where the findings, in the order that the fold reported them, leave a trial.</summary>
    internal static Standing After(IReadOnlyList<Finding> findings, Plan plan, Accrual accrual)
    {
        var looks = findings.OfType<Look>().ToList();
        var latest = looks.GroupBy(look => look.Endpoint, Labels.Comparer).Select(series => series.Last());
        return new Standing(plan, accrual, looks.Select(LookDigest.Of), [.. latest], [.. findings.OfType<Alert>()]);
    }

    /// <summary>The last that was heard of a firing alert: itself, or the latest alert that follows it.</summary>
    internal AlertState LastNewsOf(Alert alert) => lastNews.GetValueOrDefault(alert.RefersTo ?? alert.Id, alert.State);

    /// <summary>An analysis against one threshold, at each look that tested it.</summary>
    internal List<CheckAtLook> Course(AnalysisKey key, string threshold) =>
        [
            .. from look in history[key.Endpoint]
            from check in look.Checks.GetValueOrDefault(key, [])
            where Labels.Same(check.Name, threshold)
            select new CheckAtLook(look.Number, check),
        ];

    private bool Stands(Alert alert) =>
        alert.State == AlertState.Firing && LastNewsOf(alert) is AlertState.Firing or AlertState.Reinstated;

    private List<AnalysisStanding> Ranked()
    {
        var inForce = InForce.ToLookup(alert => alert.Analysis.Key);
        var all =
            from look in Latest
            from analysis in look.Analyses
            select new AnalysisStanding(analysis, look, NearestCheck(analysis, look), [.. inForce[analysis.Key]]);
        return
        [
            .. all.OrderByDescending(one => one.Tone)
                .ThenBy(one => one.Nearest?.Distance ?? double.PositiveInfinity)
                .ThenBy(one => one.Nearest?.Check.P),
        ];
    }

    private CheckAtLook? NearestCheck(Analysis analysis, Look look) =>
        (analysis.Thresholds ?? [])
            .Select(check => LastCompared(analysis.Key, new CheckAtLook(look.Number, check)))
            .OrderByDescending(step => step.Check.Controlled)
            // The anytime rule's p stops at 1, where it no longer says how far off a crossing is.
            .ThenBy(step => step.Check.P >= 1)
            .ThenBy(step => step.Distance)
            .FirstOrDefault();

    /// <summary>A look at unchanged data has no level. The last one that had still tells how near it is.</summary>
    private CheckAtLook LastCompared(AnalysisKey key, CheckAtLook latest)
    {
        if (latest.Check.Note is null)
            return latest;
        var earlier = Course(key, latest.Check.Name).FindLast(step => step.Check.Note is null);
        return earlier is not null && earlier.Check.P == latest.Check.P ? earlier : latest;
    }
}
