namespace TrialMonitor.Monitoring;

/// <summary>Lan and DeMets's alpha spending, with each level found from the real cell sizes.</summary>
internal sealed class SpendingRule : RuleState
{
    private readonly SpendingBoundary boundary = new();

    /// <summary>Numbers the strata so that an amendment may add, drop or reorder them.</summary>
    private readonly Dictionary<string, int> numbers = new(Labels.Comparer);

    private ulong? lastFingerprint;
    private double spent;

    public override double Spent => spent;

    public override ThresholdCheck Check(Threshold threshold, double alpha, double fraction, Evidence evidence)
    {
        var spendable = fraction >= 1 ? alpha : threshold.Spendable(alpha, fraction);
        var isNew = Observe(evidence.Analysis, evidence.Sample);
        CheckNote? note =
            spent >= alpha ? CheckNote.AlphaExhausted
            : !isNew && fraction < 1 ? CheckNote.NoNewData
            : spendable <= spent ? CheckNote.NothingToSpend
            : null;

        var level = 0.0;
        if (note is null)
        {
            level = boundary.Next(Information(evidence.Analysis, evidence.Sample), spendable);
            spent = spendable;
        }

        var p = evidence.Test.PSmallSample;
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

    public override ThresholdCheck Recheck(Threshold threshold, ThresholdCheck past, HeterogeneityResult corrected) =>
        past with
        {
            P = corrected.PSmallSample,
            Crossed = corrected.PSmallSample <= past.Level,
        };

    /// <returns>Whether the tested strata hold other outcomes than at the last look.</returns>
    private bool Observe(Analysis analysis, AnalysisSample sample)
    {
        var previous = lastFingerprint;
        lastFingerprint = analysis.Strata.Aggregate(0UL, (sum, stratum) =>
            sum * 31 + sample.TurnoverOf(stratum.Name).Fingerprint
        );
        return lastFingerprint != previous;
    }

    private List<StratumInformation> Information(Analysis analysis, AnalysisSample sample) =>
        [
            .. analysis.Strata.Select(stratum =>
            {
                numbers.TryAdd(stratum.Name, numbers.Count);
                var turnover = sample.TurnoverOf(stratum.Name);
                return new StratumInformation(
                    numbers[stratum.Name],
                    stratum.Treated,
                    stratum.Control,
                    stratum.TreatedVariance ?? 0,
                    stratum.ControlVariance ?? 0
                )
                {
                    TreatedRemovals = turnover.TreatedLeft,
                    ControlRemovals = turnover.ControlLeft,
                };
            }),
        ];
}
