namespace TrialMonitor.Monitoring;

/// <summary>Names an analysis across looks and amendments.</summary>
internal readonly record struct AnalysisKey(string Endpoint, string Subgroup, string Treatment)
{
    public bool Equals(AnalysisKey other) =>
        Labels.Same(Endpoint, other.Endpoint)
        && Labels.Same(Subgroup, other.Subgroup)
        && Labels.Same(Treatment, other.Treatment);

    public override int GetHashCode() =>
        HashCode.Combine(
            Labels.Comparer.GetHashCode(Endpoint),
            Labels.Comparer.GetHashCode(Subgroup),
            Labels.Comparer.GetHashCode(Treatment)
        );
}
