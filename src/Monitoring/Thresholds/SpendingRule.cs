namespace TrialMonitor.Monitoring;

/// <summary>
/// Alpha spending, with each level found from the information that the looks really had. Lan, K. K. G. and DeMets,
/// D. L. (1983), Discrete sequential boundaries for clinical trials, Biometrika 70, 659–663.
/// </summary>
internal sealed class SpendingRule : RuleState
{
    private readonly CellSizeBoundary boundary = new();

    /// <summary>Numbers the strata so that an amendment may add, drop or reorder them.</summary>
    private readonly Dictionary<string, int> numbers = new(Labels.Comparer);

    private ulong? lastFingerprint;
    private double spent;

    public override double Spent => spent;

    public override ThresholdCheck Check(Threshold threshold, double alpha, double fraction, Evidence evidence)
    {
        var spendable = fraction >= 1 ? alpha : threshold.Spendable(alpha, fraction);
        var isNew = Observe(evidence.Analysis, evidence.Sample);
        var note = WhyNoLevel(alpha, spendable, isNew || fraction >= 1);

        var level = 0.0;
        if (note is null)
        {
            level = boundary.Next(Information(evidence.Analysis, evidence.Sample), spendable);
            spent = spendable;
        }

        var p = evidence.Test.ControlledP;
        return new ThresholdCheck(threshold.Name, Rule.Spending, p, level, p <= level, alpha)
        {
            AlphaSpent = spent,
            Note = note,
        };
    }

    public override void Restore(ThresholdCheck recorded, Analysis analysis, AnalysisSample sample)
    {
        Observe(analysis, sample);
        if (recorded.Note is not null)
            return;
        spent = recorded.AlphaSpent.GetValueOrDefault();
        boundary.Restore(Information(analysis, sample), spent, recorded.Level);
    }

    public override ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, IHeterogeneityTest corrected) =>
        past with
        {
            P = corrected.ControlledP,
            Crossed = corrected.ControlledP <= past.Level,
        };

    private CheckNote? WhyNoLevel(double alpha, double spendable, bool isWorthALook)
    {
        if (spent >= alpha)
            return CheckNote.AlphaExhausted;
        if (!isWorthALook)
            return CheckNote.NoNewData;
        return spendable <= spent ? CheckNote.NothingToSpend : null;
    }

    /// <returns>Whether the tested strata hold other outcomes than at the last look.</returns>
    private bool Observe(Analysis analysis, AnalysisSample sample)
    {
        var previous = lastFingerprint;
        lastFingerprint = analysis.Strata.Aggregate(0UL, (sum, stratum) =>
            sum * 31 + sample.TurnoverOf(stratum.Name).Fingerprint
        );
        return lastFingerprint != previous;
    }

    private List<BoundaryStratum> Information(Analysis analysis, AnalysisSample sample)
    {
        var strata = new List<BoundaryStratum>();
        foreach (var stratum in analysis.Strata)
        {
            numbers.TryAdd(stratum.Name, numbers.Count);
            strata.Add(new BoundaryStratum(numbers[stratum.Name], stratum, sample.TurnoverOf(stratum.Name)));
        }

        return strata;
    }
}
