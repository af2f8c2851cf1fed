namespace IncrementalStats;

/// <summary>
/// The score for a risk ratio ψ. Each block gives its excess of treated risk over ψ times the control risk, whose
/// variance comes from the risks fitted under ψ: Miettinen and Nurminen (1985), "Comparative analysis of two rates",
/// Statistics in Medicine 4, 213-226. Blocks count by their effective sizes, so a stratum's root is Mantel and
/// Haenszel's ratio.
/// </summary>
internal sealed class RiskScore : StratumScore
{
    private readonly TwoByTwo[] _blocks;
    private readonly double _allowance;

    public RiskScore(ValueCount[][] blocks, long? eventValue)
    {
        _blocks = Array.ConvertAll(blocks, block => TwoByTwo.Of(block, eventValue));
        _allowance = AllowanceForBlocks(blocks);
        IsInformative = blocks.Any(block => block.Length > 1);
        RulesOutZero = _blocks.Any(block => block.TreatedEvents > 0);
        RulesOutInfinity = _blocks.Any(block => block.ControlEvents > 0);
    }

    public override bool IsInformative { get; }

    public override Score At(double logRatio)
    {
        var ratio = Math.Exp(logRatio);
        var excess = 0.0;
        var slope = 0.0;
        var variance = 0.0;
        foreach (var block in _blocks)
        {
            var size = VanElteren.EffectiveSize(block.Treated, block.Control);
            var control = FittedControlRisk(block, ratio);
            var treated = Math.Min(1, ratio * control);
            excess +=
                size * ((double)block.TreatedEvents / block.Treated - ratio * block.ControlEvents / block.Control);
            slope += size * treated;
            variance += size * size * treated * (1 - treated) / block.Treated;
            variance += size * size * ratio * ratio * control * (1 - control) / block.Control;
        }
        return _allowance * slope / variance * new Score(excess, slope);
    }

    /// <summary>The smaller root of a p² − b p + events = 0, in the form that does not cancel.</summary>
    private static double FittedControlRisk(TwoByTwo block, double ratio)
    {
        var a = block.Patients * ratio;
        var b = (block.Treated + block.ControlEvents) * ratio + block.TreatedEvents + block.Control;
        return Math.Min(1, 2.0 * block.Events / (b + Math.Sqrt(Math.Max(0, b * b - 4 * a * block.Events))));
    }
}
