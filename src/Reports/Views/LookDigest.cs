namespace TrialMonitor.Reports;

/// <summary>What pages need of a past look. A trial's whole history of these fits in memory.</summary>
internal sealed class LookDigest(Look look)
{
    public string Endpoint { get; } = look.Endpoint;
    public int Number { get; } = look.Number;
    public Trigger Trigger { get; } = look.Trigger;
    public DateTimeOffset? Cutoff { get; } = look.Cutoff;
    public int Patients { get; } = look.Patients;
    public int? Events { get; } = look.Events;
    public string PlanHash { get; } = look.PlanHash;

    public IReadOnlyDictionary<AnalysisKey, AnalysisDigest> Analyses { get; } =
        look.Analyses.ToDictionary(analysis => analysis.Key, AnalysisDigest.Of);
}
