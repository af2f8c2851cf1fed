namespace TrialMonitor.Simulation;

/// <summary>One endpoint's outcomes so far, as the committee that adapts a trial sees them. Larger is better.</summary>
/// <param name="subgroup">Divides the patients into strata; without one, all are in stratum 0.</param>
internal sealed class InterimData(Plan plan, int endpoint, int? subgroup)
{
    private readonly Moments[,] cells = new Moments[
        subgroup is { } s ? plan.Subgroups[s].Strata.Count : 1,
        plan.Treatments.Count + 1
    ];

    private IEnumerable<int> Arms => Enumerable.Range(0, cells.GetLength(1));

    public int StratumOf(int[] strata) => subgroup is { } s ? strata[s] : 0;

    public void Add(SimulatedPatient patient)
    {
        var value = patient.Outcomes[endpoint].Value;
        var benefit = plan.Endpoints[endpoint].Scale == Scale.Ratio ? PortableMath.Log(value) : value;
        var sign = plan.Endpoints[endpoint].Better == Better.Lower ? -1 : 1;
        cells[StratumOf(patient.Strata), patient.Arm] += Moments.Of(sign * benefit);
    }

    /// <summary>The mean of all treated patients less that of the controls; null until there are both.</summary>
    public double? Benefit(int stratum) => Others(stratum, 0).Mean - cells[stratum, 0].Mean;

    /// <summary>By stratum and arm, the chance of beating the other arms pooled; ½ until the data can tell.</summary>
    public double[][] ChancesBetter() =>
        [
            .. Enumerable
                .Range(0, cells.GetLength(0))
                .Select(stratum => Arms.Select(arm => ChanceBetter(stratum, arm)).ToArray()),
        ];

    private double ChanceBetter(int stratum, int arm)
    {
        var own = cells[stratum, arm];
        var others = Others(stratum, arm);
        if (own.VarianceOfMean + others.VarianceOfMean is not { } variance || variance <= 0)
            return 0.5;

        // The logistic curve at 1.702 z is within 0.01 of the normal distribution function.
        var z = (own.Mean - others.Mean).GetValueOrDefault() / Math.Sqrt(variance);
        return 1 / (1 + PortableMath.Exp(-1.702 * z));
    }

    private Moments Others(int stratum, int arm) =>
        Arms.Where(other => other != arm).Aggregate(default(Moments), (sum, other) => sum + cells[stratum, other]);
}
