namespace TrialMonitor.Simulation;

/// <summary>One endpoint's results so far, as the committee that adapts a trial sees them.</summary>
/// <param name="factor">Divides the patients into strata; without one, all are in stratum 0.</param>
internal abstract class InterimData(Plan plan, Assumptions assumptions, int? factor)
{
    protected int StratumCount { get; } = factor is { } index ? assumptions.Factors[index].Strata.Count : 1;

    protected int ArmCount { get; } = plan.Treatments.Count + 1;

    public static InterimData For(Plan plan, Assumptions assumptions, int endpoint, int? factor) =>
        plan.Endpoints[endpoint].IsTimeToEvent
            ? new InterimHazards(plan, assumptions, endpoint, factor)
            : new InterimMeans(plan, assumptions, endpoint, factor);

    public int StratumOf(int[] strata) => factor is { } index ? strata[index] : 0;

    /// <summary>Follows a patient who has just enrolled. Nothing of their outcome shows before its time.</summary>
    public abstract void Follow(SimulatedPatient patient);

    public abstract void AdvanceTo(DateTimeOffset time);

    /// <summary>The score of all treated patients less that of the controls; null until there are both.</summary>
    public double? Benefit(int stratum)
    {
        if (Score(stratum, Others(0)) is not { } treated || Score(stratum, [0]) is not { } control)
            return null;
        return treated.Value - control.Value;
    }

    /// <summary>By stratum and arm, the chance of beating the other arms pooled; ½ until the data can tell.</summary>
    public double[][] ChancesBetter()
    {
        var chances = new double[StratumCount][];
        for (var stratum = 0; stratum < StratumCount; stratum++)
            chances[stratum] = [.. Enumerable.Range(0, ArmCount).Select(arm => ChanceBetter(stratum, arm))];
        return chances;
    }

    /// <returns>How well these arms have done together; null while there is nothing to go by.</returns>
    protected abstract InterimScore? Score(int stratum, IEnumerable<int> arms);

    private double ChanceBetter(int stratum, int arm)
    {
        if (Score(stratum, [arm]) is not { } own || Score(stratum, Others(arm)) is not { } others)
            return 0.5;
        if (own.Variance + others.Variance is not { } variance || variance <= 0)
            return 0.5;

        // The logistic curve at 1.702 z is within 0.01 of the normal distribution function. See Camilli (1994),
        // "Origin of the scaling constant d = 1.7 in item response theory", J. Educ. Behav. Stat. 19, 293-295.
        var z = (own.Value - others.Value) / Math.Sqrt(variance);
        return 1 / (1 + PortableMath.Exp(-1.702 * z));
    }

    private IEnumerable<int> Others(int arm) => Enumerable.Range(0, ArmCount).Where(other => other != arm);
}
