namespace TrialMonitor.Monitoring;

/// <summary>The additive and ratio scales, which take Dai and Stern's U test or its weighted form.</summary>
internal sealed class UTestSample(Endpoint endpoint, IReadOnlyList<string> strata, TestSettings settings)
    : EndpointSample
{
    private readonly StratifiedSample sample = new(strata.Count, endpoint.Scale, endpoint.Decimals);

    public override long MemoryNeeded => sample.MemoryNeeded(settings.MinPerCell);

    public override void Add(Observation observation) =>
        sample.Add(observation.Stratum, observation.Arm, observation.Outcome.Scaled, observation.Block);

    public override void Remove(Observation observation) =>
        sample.Remove(observation.Stratum, observation.Arm, observation.Outcome.Scaled, observation.Block);

    public override int Count(int stratum, Arm arm) => sample.Count(stratum, arm);

    public override int CountCompared(int stratum, Arm arm) => sample.CountCompared(stratum, arm);

    public override void Release() => sample.Release();

    public override Evaluation Evaluate(long maxBytes, ResultDetail detail = ResultDetail.Full, DateTime? cutoff = null)
    {
        var counts = Counts();
        if (counts.Strata.Count < 2)
        {
            var reason = $"Fewer than two strata have {settings.MinPerCell} patients in each arm.";
            return Evaluation.Untested(counts, AnalysisStatus.TooFewStrata, reason);
        }

        if (MemoryNeeded >= maxBytes)
        {
            Release();
            return Evaluation.Untested(
                counts,
                AnalysisStatus.MemoryLimit,
                "Its differences would pass the memory limit. Use fewer decimals, or raise the limit."
            );
        }

        var test = sample.Test(settings.MinPerCell);
        if (test.Status != TestStatus.Tested)
        {
            var reason = "The outcomes do not vary, so there is nothing to test.";
            return Evaluation.Untested(counts, AnalysisStatus.AllEqual, reason);
        }

        var result = UTestResults.WithBoundaryInformation(counts, test);
        if (detail != ResultDetail.DecisionsOnly)
            result = UTestResults.WithStatistics(result, test, strata, settings.Rules);
        if (detail == ResultDetail.Full)
            result = UTestResults.WithEffects(result, sample.Describe(test), settings.Rules);
        return new Evaluation(result, new UTest(test, settings.Statistic));
    }

    private Result Counts()
    {
        var joined = new List<StratumResult>();
        var leftOut = new List<CellSizes>();
        var unmatched = 0;
        foreach (var (stratum, name) in strata.Index())
        {
            var treated = CountCompared(stratum, Arm.Treated);
            var control = CountCompared(stratum, Arm.Control);
            if (Math.Min(treated, control) < settings.MinPerCell)
            {
                leftOut.Add(
                    new CellSizes(name, Count(stratum, Arm.Treated), Count(stratum, Arm.Control))
                    {
                        Reason = settings.HasBlocks ? Wording.TooFewPatients(settings) : null,
                    }
                );
                continue;
            }

            joined.Add(new StratumResult(name, treated, control));
            unmatched += Unmatched(stratum);
        }

        return new Result
        {
            Scale = endpoint.Scale,
            Statistic = settings.Statistic == Statistic.Paper ? null : settings.Statistic,
            Patients = joined.Sum(stratum => stratum.Treated + stratum.Control),
            Unmatched = settings.HasBlocks ? unmatched : null,
            Strata = joined,
            LeftOut = leftOut,
        };
    }
}
