namespace TrialMonitor.Simulation;

/// <summary>
/// Gathers how the trials without heterogeneity ended, to show whether the assumptions really are a null.
/// Sums are of integers, so the order in which threads add to them cannot change a digit.
/// </summary>
internal sealed class FinalLooks
{
    private const double StepsPerU = 1 << 20;

    private readonly Dictionary<
        (AnalysisKey Analysis, string First, string Second),
        (int Count, long Sum, long Squares)
    > pairs = [];
    private readonly Dictionary<AnalysisKey, int> untested = [];
    private readonly Lock gate = new();

    public void Add(Look look)
    {
        using var held = gate.EnterScope();
        foreach (var analysis in look.Analyses)
        {
            untested[analysis.Key] =
                untested.GetValueOrDefault(analysis.Key) + (analysis.Status == AnalysisStatus.Tested ? 0 : 1);
            foreach (var pair in analysis.Pairs ?? [])
            {
                var (key, excess) = (
                    (analysis.Key, pair.First, pair.Second),
                    (long)Math.Round((pair.U - 0.5) * StepsPerU)
                );
                var (count, sum, squares) = pairs.GetValueOrDefault(key);
                pairs[key] = (count + 1, sum + excess, squares + excess * excess);
            }
        }
    }

    /// <summary>The analyses that could not be tested even at the end of most trials.</summary>
    public List<AnalysisKey> MostlyUntested(int trials) =>
        [.. untested.Where(entry => 2 * entry.Value > trials).Select(entry => entry.Key)];

    /// <summary>Pairs seen in under 30 trials are passed over: their standard errors are too rough.</summary>
    public MeanU? FurthestFromHalf() =>
        pairs
            .Where(entry => entry.Value.Count >= 30)
            .Select(entry =>
            {
                var ((analysis, first, second), (count, sum, squares)) = entry;
                var mean = sum / (double)count;
                var se = Math.Sqrt(Math.Max(0, squares - mean * sum) / (count - 1) / count);
                return new MeanU(
                    analysis.Endpoint,
                    analysis.Subgroup,
                    analysis.Treatment,
                    first,
                    second,
                    0.5 + mean / StepsPerU,
                    se / StepsPerU
                );
            })
            .OrderByDescending(u => u.Z)
            .ThenBy(
                u => string.Join('\n', u.Endpoint, u.Subgroup, u.Treatment, u.First, u.Second),
                StringComparer.Ordinal
            )
            .FirstOrDefault();
}
