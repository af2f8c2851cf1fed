using System.Collections;

namespace TrialMonitor.Monitoring;

/// <summary>
/// An alert that has fired, kept so that its look can be taken again whenever one of its patients is corrected
/// or retracted: the same patients, the same plan and the same level, with today's values.
/// </summary>
/// <param name="members">By patient number, who had the outcome at the look.</param>
internal sealed class StandingAlert(
    Alert crossing,
    Threshold threshold,
    ThresholdCheck check,
    Plan analysisPlan,
    BitArray members
)
{
    /// <summary>Differences that are cheap to hold stay for the next correction; larger ones are rebuilt.</summary>
    private const long MostBytesKept = 64 << 20;

    private AnalysisSet? corrected;

    /// <summary>The firing alert, or the reinstatement whose look has since taken its place.</summary>
    public Alert Crossing => crossing;

    public string FiringId => crossing.RefersTo ?? crossing.Id;

    public bool Supported { get; private set; } = true;

    /// <summary>Call before the cohort changes.</summary>
    /// <returns>News for the board, if the look now decides otherwise.</returns>
    public Alert? Review(PatientChange change, Cohort cohort, RuleState rule, long maxBytes, DateTimeOffset? cutoff)
    {
        if (!IsMember(change.Number) || (corrected is null && !change.Revises))
            return null;
        corrected ??= new AnalysisSet(analysisPlan, Members(cohort), ResultDetail.Full);
        var sample = corrected.Samples[0][0];
        var version = sample.Version;
        corrected.Move(change.Before, change.After);
        if (!change.Revises || sample.Version == version)
            return null;

        var (analysis, test) = sample.Analyse(maxBytes);
        if (sample.MemoryNeeded > MostBytesKept)
            sample.Release();
        var recheck = test is null ? check with { P = 1, Crossed = false } : rule.Recheck(threshold, check, test);
        if (recheck.Crossed == Supported || analysis.Status == AnalysisStatus.MemoryLimit)
            return null;

        Supported = recheck.Crossed;
        rule.StartFrom(recheck);
        var state = Supported ? AlertState.Reinstated : AlertState.Unsupported;
        var occasion = new Occasion(crossing.Trial, crossing.Look, cutoff, crossing.PlanHash, change.EventId);
        return AlertFactory.Of(state, occasion, analysis with { Thresholds = [recheck] }, recheck, FiringId);
    }

    private IEnumerable<Patient> Members(Cohort cohort) => cohort.Patients.Where((_, number) => IsMember(number));

    private bool IsMember(int number) => number < members.Length && members[number];
}
