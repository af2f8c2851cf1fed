namespace IncrementalStats;

/// <summary>What one stratum's data say about each value of its log ratio. Each scale has its own kind.</summary>
internal abstract class StratumScore
{
    /// <summary>Whether the data could not have arisen if the ratio were 0.</summary>
    public bool RulesOutZero { get; protected set; }

    /// <summary>Whether the data could not have arisen if the ratio were infinite.</summary>
    public bool RulesOutInfinity { get; protected set; }

    /// <summary>Whether some block compares the arms, so that the information is above 0.</summary>
    public virtual bool IsInformative => RulesOutZero || RulesOutInfinity;

    public abstract Score At(double logRatio);

    /// <summary>Shrinks a score and its information to allow for the baseline that each further block fits.</summary>
    protected static double AllowanceForBlocks(ValueCount[][] blocks) =>
        1 - (blocks.Length - 1.0) / blocks.Sum(block => block.Sum(count => count.Patients));
}
