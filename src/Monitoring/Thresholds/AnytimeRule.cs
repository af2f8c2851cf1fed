namespace TrialMonitor.Monitoring;

/// <summary>
/// One over the largest e-value so far is a p-value at every look at once. This is Ville's inequality: Ville, J.
/// (1939), Étude critique de la notion de collectif, Gauthier-Villars, Paris.
/// </summary>
internal sealed class AnytimeRule : RuleState
{
    private readonly List<(int Look, double LogEValue)> history = [];
    private double largestLogEValue;

    public override ThresholdCheck Check(
        Threshold threshold,
        double alpha,
        double fraction,
        Evidence evidence,
        IHeterogeneityTest test
    )
    {
        var logEValue = test.LogEValue(threshold.EffectSize);
        Record(evidence.Look, logEValue);
        var p = Math.Exp(-largestLogEValue);
        return new ThresholdCheck(threshold.Name, Rule.Anytime, p, alpha, p <= alpha, alpha) { LogEValue = logEValue };
    }

    public override void Restore(ThresholdCheck recorded, Evidence evidence) =>
        Record(evidence.Look, recorded.LogEValue.GetValueOrDefault());

    public override ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, IHeterogeneityTest corrected)
    {
        var logEValue = corrected.LogEValue(threshold.EffectSize);
        var p = Math.Exp(-Math.Max(0, logEValue));
        return past with { P = p, Crossed = p <= past.Level, LogEValue = logEValue };
    }

    /// <summary>
    /// Forgets e-values that came from data since found wrong, so that they cannot cross again by themselves.
    /// </summary>
    public override void StartFrom(int look, ThresholdCheck corrected)
    {
        history.Clear();
        largestLogEValue = 0;
        Record(look, -Math.Log(Math.Max(corrected.P, double.Epsilon)));
    }

    public override void Forget(IReadOnlySet<int> looks)
    {
        history.RemoveAll(past => looks.Contains(past.Look));
        largestLogEValue = history.Select(past => past.LogEValue).Append(0).Max();
    }

    private void Record(int look, double logEValue)
    {
        history.Add((look, logEValue));
        largestLogEValue = Math.Max(largestLogEValue, logEValue);
    }
}
