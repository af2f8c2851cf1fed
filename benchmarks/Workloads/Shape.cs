using MathNet.Numerics.Distributions;

namespace TrialMonitor.Benchmarks;

/// <summary>Standard normal outcomes rounded to some decimals or, without decimals, the integers 0 to 199.</summary>
internal sealed record Shape(int Strata, int PerCell, int? Decimals)
{
    public long Draw(Random random) =>
        Decimals is { } decimals
            ? (long)Math.Round(Normal.Sample(random, 0, Math.Pow(10, decimals)))
            : random.Next(200);
}
