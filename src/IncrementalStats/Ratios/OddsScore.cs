namespace IncrementalStats;

/// <summary>
/// The score for an odds ratio, with each block's own baseline fitted. A block of two values is a logistic regression,
/// which has a closed form; a block of more is a <see cref="CumulativeLogit"/>; a block of one says nothing.
/// </summary>
internal sealed class OddsScore : StratumScore
{
    private readonly List<TwoByTwo> _binary = [];
    private readonly List<ValueCount[]> _ordinal = [];
    private readonly double _allowance;

    public OddsScore(ValueCount[][] blocks)
    {
        _allowance = AllowanceForBlocks(blocks);
        foreach (var block in blocks)
        {
            if (block.Length == 2)
                _binary.Add(TwoByTwo.Of(block, block[1].Value));
            else if (block.Length > 2)
                _ordinal.Add(block);
            RulesOutZero |= SomeoneIsHigher(block, Arm.Treated, than: Arm.Control);
            RulesOutInfinity |= SomeoneIsHigher(block, Arm.Control, than: Arm.Treated);
        }
    }

    public override Score At(double logRatio)
    {
        var ratio = Math.Exp(logRatio);
        var total = default(Score);
        foreach (var block in _binary)
            total += Logistic(block, ratio);
        foreach (var block in _ordinal)
            total += new CumulativeLogit(block, logRatio).Score();
        return _allowance * total;
    }

    private static bool SomeoneIsHigher(ValueCount[] block, Arm arm, Arm than) =>
        Array.FindLastIndex(block, count => count[arm] > 0) > Array.FindIndex(block, count => count[than] > 0);

    /// <summary>The control odds x at which the expected events are those seen solves a x² + b x = events.</summary>
    private static Score Logistic(TwoByTwo block, double ratio)
    {
        var a = ratio * (block.Patients - block.Events);
        var b = ratio * (block.Treated - block.Events) + (block.Control - block.Events);
        var root = Math.Sqrt(b * b + 4 * a * block.Events);
        var controlOdds = b > 0 ? 2.0 * block.Events / (b + root) : (root - b) / (2 * a);
        var treatedOdds = ratio * controlOdds;
        var treatedVariance = block.Treated * treatedOdds / ((1 + treatedOdds) * (1 + treatedOdds));
        var controlVariance = block.Control * controlOdds / ((1 + controlOdds) * (1 + controlOdds));
        var excess = block.TreatedEvents - block.Treated * treatedOdds / (1 + treatedOdds);
        return new Score(excess, 1 / (1 / treatedVariance + 1 / controlVariance));
    }
}
