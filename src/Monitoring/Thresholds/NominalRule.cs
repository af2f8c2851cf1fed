namespace TrialMonitor.Monitoring;

/// <summary>The test's own p against alpha, at every look.</summary>
internal sealed class NominalRule : RuleState
{
    /// <summary>
    /// The gap between firing and clearing keeps a p that hovers at alpha from alerting at every look.
    /// </summary>
    public static bool Clears(ThresholdCheck check) => check.Rule == Rule.Nominal && check.P > 2 * check.Level;

    public override ThresholdCheck Check(
        Threshold threshold,
        double alpha,
        double fraction,
        Evidence evidence,
        IHeterogeneityTest test
    ) => new(threshold.Name, Rule.Nominal, test.P, alpha, test.P <= alpha, alpha);

    public override ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, IHeterogeneityTest corrected) =>
        past with
        {
            P = corrected.P,
            Crossed = corrected.P <= past.Level,
        };
}
