using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TrialMonitor.Tests;

/// <summary>
/// The model run the slow way: a running sum for each cell of each path, and cut-offs from the paths' own quantiles.
/// </summary>
internal sealed class ForwardPaths(int count)
{
    private readonly Random _random = new(1);
    private readonly Dictionary<(int, Arm), (double[] Sums, int Patients)> _cells = [];
    private readonly bool[] _crossed = new bool[count];
    private readonly double[] _draws = new double[count];

    public int Count => count;

    public double Crossed => (double)_crossed.Count(crossed => crossed) / count;

    public void Look(StratumInformation[] strata, double level)
    {
        var total = new double[count];
        var statistic = new double[count];
        foreach (var stratum in strata)
        {
            var treated = Sums(stratum.Stratum, Arm.Treated, stratum.Treated);
            var control = Sums(stratum.Stratum, Arm.Control, stratum.Control);
            var a = Math.Sqrt(stratum.TreatedVariance / stratum.Treated);
            var b = Math.Sqrt(stratum.ControlVariance / stratum.Control);
            for (var i = 0; i < count; i++)
            {
                var effect = a * treated[i] - b * control[i];
                total[i] += effect;
                statistic[i] += effect * effect;
            }
        }
        for (var i = 0; i < count; i++)
            statistic[i] -= total[i] * total[i] / strata.Length;
        Cross(statistic, level);
    }

    /// <summary>A stratum is one sum, of as many terms as its information. The statistic is Σ I (θ − θ̄)².</summary>
    public void Look(EffectInformation[] strata, double level)
    {
        var total = new double[count];
        var statistic = new double[count];
        foreach (var stratum in strata)
        {
            var sums = Sums(stratum.Stratum, Arm.Treated, (int)stratum.Information);
            for (var i = 0; i < count; i++)
            {
                total[i] += sums[i];
                statistic[i] += sums[i] * sums[i] / stratum.Information;
            }
        }
        var information = strata.Sum(stratum => stratum.Information);
        for (var i = 0; i < count; i++)
            statistic[i] -= total[i] * total[i] / information;
        Cross(statistic, level);
    }

    private void Cross(double[] statistic, double level)
    {
        var cutOff = ArrayStatistics.OrderStatisticInplace([.. statistic], count - (int)Math.Round(level * count));
        for (var i = 0; i < count; i++)
            _crossed[i] |= statistic[i] > cutOff;
    }

    /// <summary>
    /// A cell that shrinks loses a random subset of its patients, whose share of the sum is a Brownian bridge.
    /// </summary>
    private double[] Sums(int stratum, Arm arm, int patients)
    {
        var (sums, before) = _cells.TryGetValue((stratum, arm), out var cell) ? cell : (new double[count], 0);
        _cells[(stratum, arm)] = (sums, patients);
        if (patients == before)
            return sums;
        var kept = Math.Min(1, (double)patients / before);
        Normal.Samples(_random, _draws, 0, Math.Sqrt(Math.Abs(patients - before) * kept));
        for (var i = 0; i < count; i++)
            sums[i] = sums[i] * kept + _draws[i];
        return sums;
    }
}
