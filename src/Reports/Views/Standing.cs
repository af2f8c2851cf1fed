namespace TrialMonitor.Reports;

/// <summary>A trial as it stood at one moment: all that a closed page or report shows.</summary>
public sealed class Standing
{
    private readonly TrialMoment moment;
    private readonly ILookup<string, LookDigest> history;
    private readonly Dictionary<string, AlertState> lastNews = [];

    internal Standing(TrialMoment moment)
    {
        this.moment = moment;
        foreach (var alert in Alerts)
            lastNews[alert.RefersTo ?? alert.Id] = alert.State;

        // A void look counts for nothing, except on its own page, which shows the trial as it then stood.
        if (moment.IsPast)
            VoidReason = Voided.ReasonFor(moment.Looks[^1].Endpoint, moment.Looks[^1].Number);
        history = moment
            .Looks.Where(look => VoidReason is not null || Voided.ReasonFor(look.Endpoint, look.Number) is null)
            .ToLookup(look => look.Endpoint, Labels.Comparer);
        Latest = [.. Plan.Endpoints.SelectMany(endpoint => history[endpoint.Name].TakeLast(1)).Select(moment.Read)];
        InForce = [.. Alerts.Where(Stands).OrderByDescending(alert => alert.Controlled)];
        Analyses = Ranked();
    }

    internal Plan Plan => moment.Plan;
    internal DisplayNames Names => Plan.Names;
    internal Accrual Accrual => moment.Accrual;
    internal PooledCounts Counts => new(Accrual, Names);
    internal IReadOnlyList<Alert> Alerts => moment.Alerts;
    internal IReadOnlyList<Notice> Notices => moment.Notices;
    internal IReadOnlyList<VoidedLooks> Voided => moment.Watch?.Voided ?? [];

    /// <summary>What limits the monitor. That is known of the present only.</summary>
    internal WatchState? Watch => moment.IsPast ? null : moment.Watch;

    /// <summary>Set if this is the trial just after a look that was later voided.</summary>
    internal string? VoidReason { get; }

    /// <summary>The last look that counts of each endpoint, in the plan's order.</summary>
    internal IReadOnlyList<Look> Latest { get; }

    /// <summary>The firing alerts that were not cleared, voided or undone, controlled ones first.</summary>
    internal IReadOnlyList<Alert> InForce { get; }

    /// <summary>Those with an alert first, then the nearest to crossing.</summary>
    internal IReadOnlyList<AnalysisStanding> Analyses { get; }

    internal ResultView ViewOf(Analysis analysis) => ResultView.Of(analysis, Names);

    internal string NameOf(AnalysisKey key) => Verdicts.Name(key, Names);

    /// <summary>The last that was heard of a firing alert: itself, or the latest alert that follows it.</summary>
    internal AlertState LastNewsOf(Alert alert) => lastNews.GetValueOrDefault(alert.RefersTo ?? alert.Id, alert.State);

    /// <summary>The look that counts before an endpoint's latest, if there is one.</summary>
    internal LookDigest? PreviousLook(string endpoint) => history[endpoint].SkipLast(1).LastOrDefault();

    /// <summary>An analysis against one threshold, at each look that tested it.</summary>
    internal List<CheckAtLook> Course(AnalysisKey key, string threshold) =>
        [
            .. from look in history[key.Endpoint]
            from check in look.Analyses.GetValueOrDefault(key)?.Checks ?? []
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
            select new AnalysisStanding(analysis, look, NearestFirst(analysis, look), [.. inForce[analysis.Key]]);
        return
        [
            .. all.OrderByDescending(one => one.Tone)
                .ThenBy(one => one.Nearest?.Distance ?? double.PositiveInfinity)
                .ThenBy(one => one.Nearest?.Check.P),
        ];
    }

    private List<CheckAtLook> NearestFirst(Analysis analysis, Look look) =>
        [
            .. (analysis.Thresholds ?? [])
                .Select(check => LastCompared(analysis.Key, new CheckAtLook(look.Number, check)))
                .OrderByDescending(step => step.Check.Controlled)
                // The anytime rule's p stops at 1, where it no longer says how far off a crossing is.
                .ThenBy(step => step.Check.P >= 1)
                .ThenBy(step => step.Distance),
        ];

    /// <summary>A look at unchanged data has no level. The last one that had still tells how near it is.</summary>
    private CheckAtLook LastCompared(AnalysisKey key, CheckAtLook latest)
    {
        if (latest.Check.Note is null)
            return latest;
        var earlier = Course(key, latest.Check.Name).FindLast(step => step.Check.Note is null);
        return earlier is not null && earlier.Check.P == latest.Check.P ? earlier : latest;
    }
}
