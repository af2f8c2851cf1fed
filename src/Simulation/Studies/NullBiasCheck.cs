using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>
/// Shows whether the assumptions really are a null of the U test: without heterogeneity, each pair's final U should
/// average ½. It passes over results that have no U.
/// </summary>
internal sealed class NullBiasCheck
{
    /// <summary>Of a million unbiased pairs, fewer than one is expected to lie this many standard errors out.</summary>
    private const double BiasedZ = 5;

    /// <summary>With fewer trials, a pair's standard error is too rough.</summary>
    private const int FewestTrials = 30;

    /// <summary>Sums are of whole steps, so the order in which threads add to them cannot change a digit.</summary>
    private const double StepsPerU = 1 << 20;

    private readonly Dictionary<Pair, Sums> sumsByPair = [];
    private readonly Lock gate = new();

    /// <summary>May be called from any thread.</summary>
    public void Add(Look finalLook)
    {
        using var held = gate.EnterScope();
        foreach (var analysis in finalLook.Analyses)
        {
            foreach (var pair in analysis.Pairs ?? [])
            {
                if (pair is not { U: double u })
                    continue;
                var key = new Pair(analysis.Key, pair.First, pair.Second);
                var excess = (long)Math.Round((u - 0.5) * StepsPerU);
                sumsByPair[key] = sumsByPair.GetValueOrDefault(key).With(excess);
            }
        }
    }

    public MeanU? FurthestFromHalf() =>
        sumsByPair
            .Where(entry => entry.Value.Count >= FewestTrials)
            .Select(entry => Mean(entry.Key, entry.Value))
            .OrderByDescending(u => u.Z)
            .ThenBy(
                u => string.Join('\n', u.Endpoint, u.Subgroup, u.Treatment, u.First, u.Second),
                StringComparer.Ordinal
            )
            .FirstOrDefault();

    public string? Warning()
    {
        if (FurthestFromHalf() is not { Z: > BiasedZ } u)
            return null;
        return Invariant($"Even without the heterogeneity, U averages {u.Mean:F4} (standard error {u.Se:F4}) ")
            + $"instead of 0.5 for {u.First} and {u.Second} in {u.Endpoint} by {u.Subgroup} for {u.Treatment}. "
            + "The false-alarm rates include this bias. "
            + "It can come from a trend under changing allocation, or from shifts on a coarse or bounded scale.";
    }

    private static MeanU Mean(Pair pair, Sums sums)
    {
        var mean = sums.Sum / (double)sums.Count;
        var variance = Math.Max(0, sums.Squares - mean * sums.Sum) / (sums.Count - 1);
        return new MeanU(
            pair.Analysis.Endpoint,
            pair.Analysis.Subgroup,
            pair.Analysis.Treatment,
            pair.First,
            pair.Second,
            Mean: 0.5 + mean / StepsPerU,
            Se: Math.Sqrt(variance / sums.Count) / StepsPerU
        );
    }

    private readonly record struct Pair(AnalysisKey Analysis, string First, string Second);

    private readonly record struct Sums(int Count, long Sum, long Squares)
    {
        public Sums With(long value) => new(Count + 1, Sum + value, Squares + value * value);
    }
}
