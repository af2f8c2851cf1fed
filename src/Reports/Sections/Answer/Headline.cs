namespace TrialMonitor.Reports;

/// <summary>The answer in a few words. It is green only if nothing is crossed and an alert could be raised.</summary>
internal sealed record Headline(Tone Tone, string Text)
{
    public const string CannotAlert = "The monitor could not raise an alert now";
    public const string CannotAlertForSome = "Some analyses could not raise an alert now";

    public static Headline Of(Standing standing)
    {
        if (standing.InForce.Any(alert => alert.Controlled))
            return new(Tone.Crossed, "A threshold has been crossed");

        var causes = (standing.Watch?.BlindSpots ?? []).Select(spot => spot.Cause).ToList();
        var isAnyTested = standing.Analyses.Any(one => one.Tone != Tone.Neutral);
        var isFault = causes.Exists(cause => cause != NoticeCause.Closed && (isAnyTested || !IsWantOfData(cause)));
        if (isFault && !standing.Accrual.Closed)
            return new(Tone.Watch, BlindnessOf(standing));
        if (standing.InForce.Count > 0)
            return new(Tone.Watch, "A watch light is on");
        if (standing.Analyses.Count == 0)
            return new(
                Tone.Neutral,
                standing.Voided.Count > 0 ? "Every look so far is void" : "No look has been taken yet"
            );
        if (!isAnyTested)
            return new(Tone.Neutral, "No analysis could be tested");
        if (standing.Accrual.Closed)
            return new(Tone.Neutral, "The trial closed with no threshold crossed");
        return causes.Count > 0 ? new(Tone.Watch, CannotAlert) : new(Tone.Clear, "No threshold is crossed");
    }

    /// <summary>Whether the blind spots cover the whole trial, or leave some analysis that could still alert.</summary>
    public static string BlindnessOf(Standing standing)
    {
        var spots = standing.Watch?.BlindSpots ?? [];
        var isWhole = standing.Plan.Endpoints.All(endpoint =>
            spots.Any(spot => spot.Endpoint is null || (Labels.Same(spot.Endpoint, endpoint.Name) && StopsAll(spot)))
        );
        return isWhole ? CannotAlert : CannotAlertForSome;

        bool StopsAll(Limitation spot) =>
            !MayConcernOneAnalysis(spot.Cause)
            || standing.Plan.AnalysisCount == standing.Plan.Endpoints.Count
            || standing.Analyses.All(one => one.Tone == Tone.Neutral);
    }

    private static bool MayConcernOneAnalysis(NoticeCause cause) =>
        IsWantOfData(cause) || cause is NoticeCause.MemoryLimit or NoticeCause.PatientsUnplaced;

    private static bool IsWantOfData(NoticeCause cause) =>
        cause is NoticeCause.TooFewStrata or NoticeCause.NothingToTest;
}
