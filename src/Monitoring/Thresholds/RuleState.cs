namespace TrialMonitor.Monitoring;

/// <summary>What one threshold remembers of one analysis from look to look.</summary>
internal abstract class RuleState
{
    /// <summary>The alert that stands, if any.</summary>
    public StandingAlert? Alert { get; set; }

    /// <summary>Alpha that no amendment can give back.</summary>
    public virtual double Spent => 0;

    public static RuleState For(Rule rule, TrialContext trial) =>
        rule switch
        {
            Rule.Nominal => new NominalRule(),
            Rule.Spending => new SpendingRule(trial),
            _ => new AnytimeRule(),
        };

    /// <param name="alpha">This analysis's share of the threshold's alpha.</param>
    /// <param name="fraction">The share of the planned patients or events that is in; 1 at the final look.</param>
    public abstract ThresholdCheck Check(
        Threshold threshold,
        double alpha,
        double fraction,
        Evidence evidence,
        IHeterogeneityTest test
    );

    /// <summary>Reaches the state that <see cref="Check"/> left when it made a recorded check.</summary>
    public virtual void Restore(ThresholdCheck recorded, Evidence evidence) { }

    /// <summary>A past check with its level unchanged, on corrected data.</summary>
    public abstract ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, IHeterogeneityTest corrected);

    /// <summary>Called when corrected data have overturned what a look decided.</summary>
    public virtual void StartFrom(int look, ThresholdCheck corrected) { }

    /// <summary>Goes on as if these looks had never been taken.</summary>
    public virtual void Forget(IReadOnlySet<int> looks) { }
}
