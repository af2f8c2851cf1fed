namespace TrialMonitor.Monitoring;

/// <summary>What the odds, risk and hazard scales share: a score test that all strata have one ratio.</summary>
internal abstract class ScoreTestSample(Scale scale, IReadOnlyList<string> strata, TestSettings settings)
    : EndpointSample
{
    protected TestSettings Settings => settings;

    public override Evaluation Evaluate(long maxBytes, ResultDetail detail = ResultDetail.Full, DateTime? cutoff = null)
    {
        var test = Test(cutoff);
        var result = Counts(test);
        if (detail == ResultDetail.Full && test.Strata.Count > 0)
            result = WithDistributions(WithEffects(result, test), test);

        if (test.Status == TestStatus.TooFewStrata)
        {
            var reason = $"Fewer than two strata have {settings.MinPerCell} patients in each arm and {EnoughEvents}.";
            return Evaluation.Untested(result, AnalysisStatus.TooFewStrata, reason);
        }

        if (test.Status != TestStatus.Tested)
        {
            var reason = $"The strata have no common ratio to be compared with: in every one, {WhyNone(test.Overall)}.";
            return Evaluation.Untested(result, AnalysisStatus.NoCommonRatio, reason);
        }

        result = WithBoundaryInformation(result, test);
        if (detail != ResultDetail.DecisionsOnly)
            result = WithStatistics(result, test);
        return new Evaluation(result, new ScoreTest(test));
    }

    /// <summary>What a stratum needs beside patients, in words.</summary>
    protected abstract string EnoughEvents { get; }

    protected abstract ScoreTestResult Test(DateTime? cutoff);

    /// <summary>Adds each arm's outcomes, in the form that the scale is drawn in.</summary>
    protected abstract Result WithDistributions(Result result, ScoreTestResult test);

    /// <summary>What the data look like when the ratio is zero or infinite.</summary>
    /// <param name="lowArm">"treated" if it is zero, and "control" if it is infinite.</param>
    /// <param name="highArm">The other of the two.</param>
    protected abstract string WhyUnbounded(string lowArm, string highArm);

    private Result Counts(ScoreTestResult test)
    {
        var hasEvents = test.Strata.Count > 0 && test.Strata[0].TreatedEvents is not null;
        return new Result
        {
            Scale = scale,
            Patients = test.Patients,
            Events = hasEvents ? test.Strata.Sum(stratum => stratum.TreatedEvents + stratum.ControlEvents) : null,
            Unmatched = settings.HasBlocks ? test.Strata.Sum(stratum => Unmatched(stratum.Stratum)) : null,
            Strata = [.. test.Strata.Select(Joined)],
            LeftOut = [.. test.LeftOut.Select(LeftOut)],
        };
    }

    private StratumResult Joined(StratumCounts counts) =>
        new(strata[counts.Stratum], counts.Treated, counts.Control)
        {
            TreatedEvents = counts.TreatedEvents,
            ControlEvents = counts.ControlEvents,
        };

    private CellSizes LeftOut(StratumCounts counts) =>
        new(strata[counts.Stratum], Count(counts.Stratum, Arm.Treated), Count(counts.Stratum, Arm.Control))
        {
            Reason = counts.Shortfall switch
            {
                Shortfall.Patients => Wording.TooFewPatients(settings),
                Shortfall.Events => $"it does not have {EnoughEvents}",
                _ => "its outcomes never set one arm against the other",
            },
        };

    private static Result WithBoundaryInformation(Result result, ScoreTestResult test) =>
        result with
        {
            Strata = [.. result.Strata.Select((one, i) => one with { Information = test.Information[i].Information })],
        };

    private Result WithStatistics(Result result, ScoreTestResult test) =>
        result with
        {
            Pairs = [.. test.Pairs.Select(Named)],
            Q = test.Q,
            P = test.P,
            PSmallSample = test.P,
            Qualitative = test.Qualitative,
        };

    private PairResult Named(RatioComparison pair) =>
        new(strata[pair.First], strata[pair.Second], pair.P, pair.PHolm) { Z = pair.Z };

    private Result WithEffects(Result result, ScoreTestResult test) =>
        result with
        {
            Strata = [.. result.Strata.Zip(test.Effects, WithEffect)],
            Overall = new OverallResult
            {
                Effect = test.Overall.Estimate,
                NoEffect = WhyNone(test.Overall),
                TreatedEvents = result.Events is null ? null : result.Strata.Sum(stratum => stratum.TreatedEvents),
                ControlEvents = result.Events is null ? null : result.Strata.Sum(stratum => stratum.ControlEvents),
            },
        };

    private StratumResult WithEffect(StratumResult stratum, RatioEffect effect) =>
        stratum with
        {
            Effect = effect.Estimate,
            NoEffect = WhyNone(effect),
        };

    private string? WhyNone(RatioEffect effect) =>
        effect.Reason switch
        {
            null => null,
            NoEstimate.RatioIsZero => $"the ratio is zero, because {WhyUnbounded("treated", "control")}",
            NoEstimate.RatioIsInfinite => $"the ratio is infinite, because {WhyUnbounded("control", "treated")}",
            _ => "there are no data to estimate it from",
        };
}
