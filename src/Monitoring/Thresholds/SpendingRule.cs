namespace TrialMonitor.Monitoring;

/// <summary>
/// Alpha spending, with each level found from the information that the looks really had. Lan, K. K. G. and DeMets,
/// D. L. (1983), Discrete sequential boundaries for clinical trials, Biometrika 70, 659–663.
/// </summary>
internal sealed class SpendingRule(TrialContext trial) : RuleState
{
    /// <summary>Numbers the strata so that an amendment may add, drop or reorder them.</summary>
    private readonly Dictionary<string, int> numbers = new(Labels.Comparer);

    private SpendingHistory history = new();
    private ulong? lastFingerprint;

    public override double Spent => history.Spent;

    public override ThresholdCheck Check(
        Threshold threshold,
        double alpha,
        double fraction,
        Evidence evidence,
        IHeterogeneityTest test
    )
    {
        var spendable = threshold.Spendable(alpha, fraction);
        var isNew = Observe(evidence);
        var note = WhyNoLevel(alpha, spendable, isNew || fraction >= 1);
        var p = test.ControlledP;
        var level = 0.0;
        if (note is null)
        {
            history.Add(LookOf(evidence, spendable));

            // No level is above what may be spent, and the rule fires once.
            var couldFire = p <= spendable && Alert is not { Supported: true };
            if (couldFire || trial.Detail != ResultDetail.DecisionsOnly)
                level = history.LatestLevel();
        }

        return new ThresholdCheck(threshold.Name, Rule.Spending, p, level, p <= level, alpha)
        {
            AlphaSpent = Spent,
            AlphaWithheld = trial.Rules > RulesVersion.First ? history.Withheld : null,
            Note = note,
        };
    }

    public override void Restore(ThresholdCheck recorded, Evidence evidence)
    {
        Observe(evidence);
        if (recorded.Note is null)
            history.Restore(LookOf(evidence, recorded.AlphaSpent.GetValueOrDefault()), recorded.Level);
    }

    public override ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, IHeterogeneityTest corrected) =>
        past with
        {
            P = corrected.ControlledP,
            Crossed = corrected.ControlledP <= past.Level,
        };

    public override void Forget(IReadOnlySet<int> looks)
    {
        history = history.Without(looks);
        lastFingerprint = null;
    }

    private CheckNote? WhyNoLevel(double alpha, double spendable, bool isWorthALook)
    {
        if (Spent >= alpha)
            return CheckNote.AlphaExhausted;
        if (!isWorthALook)
            return CheckNote.NoNewData;
        return spendable <= Spent ? CheckNote.NothingToSpend : null;
    }

    /// <returns>Whether the tested strata hold other outcomes than at the last look.</returns>
    private bool Observe(Evidence evidence)
    {
        var previous = lastFingerprint;
        var fingerprint = 0UL;
        foreach (var stratum in evidence.Analysis.Strata)
            fingerprint = fingerprint * 31 + evidence.Sample.TurnoverOf(stratum.Name).Fingerprint;
        lastFingerprint = fingerprint;
        return fingerprint != previous;
    }

    private BoundaryLook LookOf(Evidence evidence, double cumulativeAlpha)
    {
        var (look, analysis, sample) = evidence;
        var strata = new List<BoundaryStratum>();
        foreach (var stratum in analysis.Strata)
        {
            var key = sample.KeyOf(stratum.Name);
            numbers.TryAdd(key, numbers.Count);
            strata.Add(BoundaryStratum.Of(numbers[key], stratum, analysis.Scale, sample.TurnoverOf(stratum.Name)));
        }

        return new BoundaryLook(look, NullModel.Of(analysis), strata, cumulativeAlpha, trial.Rules);
    }
}
