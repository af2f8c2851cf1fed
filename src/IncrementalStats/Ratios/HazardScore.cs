using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace IncrementalStats;

/// <summary>
/// The score for a hazard ratio, with each block's own baseline hazard. Cox (1972), "Regression models and
/// life-tables", Journal of the Royal Statistical Society B 34, 187-220. Ties follow Efron (1977), "The efficiency of
/// Cox's likelihood function for censored data", Journal of the American Statistical Association 72, 557-565.
/// </summary>
internal sealed class HazardScore : StratumScore
{
    /// <summary>
    /// For each event that found both arms at risk: the treated at risk over the controls. Zeros pad the end.
    /// </summary>
    private readonly double[] _oddsAtRisk;

    private readonly int _treatedEvents;

    public HazardScore(FollowUpCounts[] blocks, int events)
    {
        _oddsAtRisk = new double[Vectors.Padded(events)];
        var next = 0;
        foreach (var block in blocks)
        {
            var atRisk = block.AtRisk();
            for (var i = 0; i < atRisk.Length && atRisk[i].Treated > 0 && atRisk[i].Control > 0; i++)
            {
                var tied = block.Events[i];
                WriteOdds(tied, atRisk[i], _oddsAtRisk.AsSpan(next, tied.Patients));
                next += tied.Patients;
                _treatedEvents += tied.Treated;
            }
        }
        RulesOutZero = _treatedEvents > 0;
        RulesOutInfinity = _treatedEvents < next;
    }

    /// <summary>Sums in four fixed lanes, for the reason that <see cref="Vectors"/> gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Score At(double logRatio)
    {
        var ratio = Math.Exp(logRatio);
        var expected = Vector256<double>.Zero;
        var variance = Vector256<double>.Zero;
        foreach (var oddsAtRisk in MemoryMarshal.Cast<double, Vector256<double>>(_oddsAtRisk))
        {
            var odds = oddsAtRisk * ratio;
            var controlChance = Vector256<double>.One / (Vector256<double>.One + odds);
            var treatedChance = odds * controlChance;
            expected += treatedChance;
            variance += treatedChance * controlChance;
        }
        return new Score(_treatedEvents - Vectors.Sum(expected), Vectors.Sum(variance));
    }

    /// <summary>Efron's rule: each of the tied events takes an equal part of them all out of the risk set.</summary>
    private static void WriteOdds(ValueCount tied, ValueCount atRisk, Span<double> odds)
    {
        double events = odds.Length;
        for (var gone = 0; gone < odds.Length; gone++)
            odds[gone] =
                (events * atRisk.Treated - (double)gone * tied.Treated)
                / (events * atRisk.Control - (double)gone * tied.Control);
    }
}
