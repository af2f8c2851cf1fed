namespace TrialMonitor.Reports;

/// <summary>A trial as it stood at one moment: all that a closed page or report shows.</summary>
internal sealed class Standing
{
    private readonly ILookup<string, LookDigest> history;
    private readonly Dictionary<string, AlertState> lastNews = [];

    /// <param name="history">Every look up to the moment, oldest first.</param>
    /// <param name="latest">Each endpoint's last look.</param>
    /// <param name="alerts">Every alert up to the moment, oldest first.</param>
    public Standing(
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
        Latest =
        [
            .. latest.IntersectBy(
                plan.Endpoints.Select(endpoint => endpoint.Name),
                look => look.Endpoint,
                Labels.Comparer
            ),
        ];
        this.history = history.ToLookup(look => look.Endpoint, Labels.Comparer);
        foreach (var alert in alerts)
            lastNews[alert.RefersTo ?? alert.Id] = alert.State;

        InForce =
        [
            .. alerts
                .Where(alert => alert.State == AlertState.Firing && Stands(alert))
                .OrderByDescending(alert => alert.Controlled),
        ];
        var inForce = InForce.ToLookup(alert => alert.Analysis.Key);
        Analyses =
        [
            .. Latest
                .SelectMany(
                    look => look.Analyses,
                    (look, analysis) => Place(analysis, look, [.. inForce[analysis.Key]])
                )
                .OrderByDescending(one => one.Tone)
                .ThenBy(one => Distance(one.Nearest))
                .ThenBy(one => one.Nearest?.P),
        ];
    }

    public Plan Plan { get; }
    public Accrual Accrual { get; }
    public IReadOnlyList<Alert> Alerts { get; }

    /// <summary>The last look of each endpoint that is still in the plan.</summary>
    public IReadOnlyList<Look> Latest { get; }

    /// <summary>The firing alerts that were neither cleared nor undone by corrections, controlled ones first.</summary>
    public IReadOnlyList<Alert> InForce { get; }

    /// <summary>Those with an alert first, then the nearest to crossing.</summary>
    public IReadOnlyList<AnalysisStanding> Analyses { get; }

    /// <summary>Where the findings, in the order that the fold reported them, leave a trial.</summary>
    public static Standing After(IReadOnlyList<Finding> findings, Plan plan, Accrual accrual)
    {
        var looks = findings.OfType<Look>().ToList();
        var latest = looks.GroupBy(look => look.Endpoint, Labels.Comparer).Select(series => series.Last());
        return new Standing(plan, accrual, looks.Select(LookDigest.Of), [.. latest], [.. findings.OfType<Alert>()]);
    }

    /// <summary>The last that was heard of a firing alert: itself, or the latest alert that follows it.</summary>
    public AlertState LastNewsOf(Alert alert) => lastNews.GetValueOrDefault(alert.RefersTo ?? alert.Id, alert.State);

    /// <summary>An analysis against one threshold, at each look that tested it.</summary>
    public List<(int Look, ThresholdCheck Check)> Course(AnalysisKey key, string threshold) =>
        [
            .. from look in history[key.Endpoint]
            from check in look.Checks.GetValueOrDefault(key, [])
            where Labels.Same(check.Name, threshold)
            select (look.Number, check),
        ];

    /// <summary>How many times its level a p-value is. At 1 or less it crosses.</summary>
    public static double Distance(ThresholdCheck? check) =>
        check is { Level: > 0 } ? check.P / check.Level : double.PositiveInfinity;

    private bool Stands(Alert alert) => LastNewsOf(alert) is AlertState.Firing or AlertState.Reinstated;

    private AnalysisStanding Place(Analysis analysis, Look look, IReadOnlyList<Alert> alerts)
    {
        if (analysis.Thresholds is not [_, ..] thresholds)
            return new AnalysisStanding(analysis, look, null, look.Number, alerts);

        // The anytime rule's p stops at 1, where it no longer says how far off a crossing is.
        var (at, nearest) = thresholds
            .Select(LastCompared)
            .OrderByDescending(step => step.Check.Controlled)
            .ThenBy(step => step.Check.P >= 1)
            .ThenBy(step => Distance(step.Check))
            .First();
        return new AnalysisStanding(analysis, look, nearest, at, alerts);

        // A look at unchanged data has no level, and the last one that had still tells how near the analysis is.
        (int Look, ThresholdCheck Check) LastCompared(ThresholdCheck check) =>
            check.Note is not null
            && Course(analysis.Key, check.Name).FindLast(step => step.Check.Note is null) is var earlier
            && earlier.Check?.P == check.P
                ? earlier
                : (look.Number, check);
    }
}
