namespace TrialMonitor.Monitoring;

/// <summary>An alert that has fired, with what it takes to tell whether corrected data still support it.</summary>
/// <param name="crossing">The firing alert, or the reinstatement whose look has since taken its place.</param>
internal sealed class StandingAlert(Alert crossing, Threshold threshold, ThresholdCheck check, RetakenLook look)
{
    public string FiringId => crossing.RefersTo ?? crossing.Id;

    public int LookNumber => crossing.Look;

    public RetakenLook Look => look;

    public bool Supported { get; private set; } = true;

    /// <summary>The latest look that has crossed since.</summary>
    public LaterCrossing? Later { get; set; }

    /// <returns>News for the board, if the look with its level unchanged now decides otherwise.</returns>
    public Alert? Recheck(RuleState rule, TrialContext trial)
    {
        if (look.RevisedBy is not { } eventId)
            return null;
        var maxBytes = trial.Limits.MaxDifferenceBytes;
        var (counts, test) = look.Analyse(maxBytes, ResultDetail.DecisionsOnly);
        var recheck = test is null ? check with { P = 1, Crossed = false } : rule.Recheck(threshold, check, test);
        if (recheck.Crossed == Supported || counts.Status == AnalysisStatus.MemoryLimit)
            return null;

        Supported = recheck.Crossed;
        rule.StartFrom(crossing.Look, recheck);
        var state = Supported ? AlertState.Reinstated : AlertState.Unsupported;
        var analysis = look.Analyse(maxBytes, ResultDetail.Full).Analysis with { Thresholds = [recheck] };
        return AlertFactory.Of(state, OccasionOf(eventId, trial), analysis, recheck, FiringId, trial);
    }

    /// <summary>The news that the alert's look was voided.</summary>
    public Alert Voided(string reason, TrialContext trial)
    {
        var news = AlertFactory.Of(
            AlertState.Voided,
            OccasionOf(null, trial),
            crossing.Analysis,
            check,
            FiringId,
            trial
        );
        return news with { Message = $"{news.Message} The reason given: {reason}" };
    }

    /// <summary>The alert of the later crossing, unless corrections have undone that.</summary>
    public (Alert Firing, StandingAlert Standing)? Successor(RuleState rule, Cohort cohort, TrialContext trial)
    {
        if (Later is not var (occasion, past, plan, patients))
            return null;
        var again = new RetakenLook(plan, RetakenLook.WithOutcome(patients, plan.Endpoints[0]), occasion.Cutoff);
        again.Load(cohort, trial.Rules);
        var (analysis, test) = again.Analyse(trial.Limits.MaxDifferenceBytes, ResultDetail.Full);
        if (test is null || rule.Recheck(threshold, past, test) is not { Crossed: true } recheck)
            return null;

        analysis = analysis with { Thresholds = [recheck] };
        var firing = AlertFactory.Of(AlertState.Firing, occasion, analysis, recheck, refersTo: null, trial);
        return (firing, new StandingAlert(firing, threshold, recheck, again));
    }

    private Occasion OccasionOf(string? eventId, TrialContext trial) =>
        new(crossing.Trial, crossing.Look, trial.Cutoff, crossing.PlanHash, eventId);
}
