namespace TrialMonitor.Monitoring;

/// <summary>Runs the test on a sample and puts names to what it finds.</summary>
internal static class ResultBuilder
{
    /// <param name="names">The sample's strata, in order.</param>
    /// <param name="describe">Whether to estimate the effects as well. They never change a decision.</param>
    /// <param name="maxBytes">The memory that this sample's differences may take.</param>
    /// <returns>The result, and the test behind it if there is one.</returns>
    public static (Result Result, HeterogeneityResult? Test) Of(
        StratifiedSample sample,
        Scale scale,
        IReadOnlyList<string> names,
        int minPerCell,
        long maxBytes,
        bool describe = true
    )
    {
        var cells = names
            .Select((name, s) => new CellSizes(name, sample.Count(s, Arm.Treated), sample.Count(s, Arm.Control)))
            .ToLookup(stratum => Math.Min(stratum.Treated, stratum.Control) >= minPerCell);
        var counted = new Result
        {
            Scale = scale,
            Patients = cells[true].Sum(stratum => stratum.Treated + stratum.Control),
            Strata =
            [
                .. cells[true].Select(stratum => new StratumResult(stratum.Name, stratum.Treated, stratum.Control)),
            ],
            LeftOut = [.. cells[false]],
        };

        if (counted.Strata.Count < 2)
            return Untested(
                AnalysisStatus.TooFewStrata,
                $"Fewer than two strata have {minPerCell} patients in each arm."
            );
        if (sample.MemoryNeeded(minPerCell) >= maxBytes)
        {
            sample.Release();
            return Untested(
                AnalysisStatus.MemoryLimit,
                "Its differences would pass the memory limit. Use fewer decimals, or raise the limit."
            );
        }

        var test = sample.Test(minPerCell);
        return test.Status == TestStatus.Tested
            ? (Tested(counted, test, describe ? sample.Describe(test) : null, names), test)
            : Untested(AnalysisStatus.AllEqual, "The outcomes do not vary, so there is nothing to test.");

        (Result, HeterogeneityResult?) Untested(AnalysisStatus status, string reason) =>
            (counted with { Status = status, Reason = reason }, null);
    }

    private static Result Tested(
        Result counts,
        HeterogeneityResult test,
        EffectSummary? effects,
        IReadOnlyList<string> names
    ) =>
        counts with
        {
            Status = AnalysisStatus.Tested,
            Strata =
            [
                .. counts.Strata.Select(
                    (stratum, i) =>
                        stratum with
                        {
                            Shift = effects?.Strata[i].Shift,
                            MeanDifference = effects?.Strata[i].MeanDifference,
                            TreatedOutcomes = effects?.Strata[i].Treated,
                            ControlOutcomes = effects?.Strata[i].Control,
                            TreatedVariance = test.Strata[i].TreatedVariance,
                            ControlVariance = test.Strata[i].ControlVariance,
                        }
                ),
            ],
            Pairs =
            [
                .. test.Pairs.Select(pair => new PairResult(names[pair.First], names[pair.Second], pair.P, pair.PHolm)
                {
                    U = pair.U,
                    Se = pair.Se,
                }),
            ],
            Uh = test.Uh,
            P = test.P,
            PSmallSample = test.PSmallSample,
            MaxStatistic = test.MaxStatistic,
            Separated = test.Separated,
            Lrt = test.LikelihoodRatio,
            Overall = effects?.Overall is { } overall
                ? new OverallResult
                {
                    MannWhitney = overall.MannWhitney,
                    P = overall.P,
                    Shift = overall.Shift,
                }
                : null,
            Qualitative = effects?.Qualitative,
        };
}
