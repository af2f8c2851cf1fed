namespace IncrementalStats;

/// <summary>One stratum of a sample at one moment, whether or not it joins the test.</summary>
/// <param name="Counts">Its patients and events.</param>
/// <param name="Score">Its score, or null if it is left out.</param>
/// <param name="Observations">As in <see cref="EffectInformation"/>.</param>
/// <param name="Removals">As in <see cref="EffectInformation"/>.</param>
internal sealed record ScoredStratum(StratumCounts Counts, StratumScore? Score, int Observations, long Removals)
{
    public static ScoredStratum LeftOut(StratumCounts counts, Shortfall shortfall) =>
        new(counts with { Shortfall = shortfall }, null, 0, 0);

    public static ScoredStratum Of(StratumCounts counts, StratumScore score, int observations, long removals) =>
        score.IsInformative ? new(counts, score, observations, removals) : LeftOut(counts, Shortfall.Comparisons);
}
