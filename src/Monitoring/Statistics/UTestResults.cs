namespace TrialMonitor.Monitoring;

/// <summary>Adds what the U test found to a result that holds its counts, and puts names to the strata.</summary>
internal static class UTestResults
{
    public static Result WithBoundaryInformation(Result result, HeterogeneityResult test) =>
        result with
        {
            Strata =
            [
                .. result.Strata.Select(
                    (stratum, i) =>
                        stratum with
                        {
                            TreatedVariance = test.Strata[i].TreatedVariance,
                            ControlVariance = test.Strata[i].ControlVariance,
                            Information =
                                result.Statistic == Statistic.Weighted ? test.Information[i].Information : null,
                        }
                ),
            ],
        };

    public static Result WithStatistics(
        Result result,
        HeterogeneityResult test,
        IReadOnlyList<string> names,
        RulesVersion rules
    ) =>
        result with
        {
            Pairs = [.. test.Pairs.Select(pair => Named(pair, names))],
            Uh = test.Uh,
            P = test.P,
            PSmallSample = test.PSmallSample,
            PWeighted = rules > RulesVersion.First || result.Statistic == Statistic.Weighted ? test.PWeighted : null,
            MaxStatistic = test.MaxStatistic,
            Separated = test.Separated,
            Lrt = test.LikelihoodRatio,
        };

    public static Result WithEffects(Result result, EffectSummary effects, RulesVersion rules)
    {
        var overallRisks = rules > RulesVersion.First ? effects.OverallRisks : null;
        return result with
        {
            Events = overallRisks?.TreatedEvents + overallRisks?.ControlEvents,
            Strata =
            [
                .. result.Strata.Select(
                    (stratum, i) => WithEffect(stratum, effects.Strata[i], overallRisks is not null)
                ),
            ],
            Overall = new OverallResult
            {
                MannWhitney = effects.Overall.MannWhitney,
                P = effects.Overall.P,
                Shift = effects.Overall.Shift,
                Effect = overallRisks?.Difference,
                TreatedEvents = overallRisks?.TreatedEvents,
                ControlEvents = overallRisks?.ControlEvents,
            },
            Qualitative = effects.Qualitative,
        };
    }

    private static StratumResult WithEffect(StratumResult stratum, StratumEffect effect, bool showsRisks)
    {
        var risks = showsRisks ? effect.Risks : null;
        return stratum with
        {
            Shift = effect.Shift,
            MeanDifference = effect.MeanDifference,
            TreatedOutcomes = effect.Treated,
            ControlOutcomes = effect.Control,
            Effect = risks?.Difference,
            TreatedEvents = risks?.TreatedEvents,
            ControlEvents = risks?.ControlEvents,
            TreatedRisk = risks?.TreatedRisk,
            ControlRisk = risks?.ControlRisk,
        };
    }

    private static PairResult Named(PairComparison pair, IReadOnlyList<string> names) =>
        new(names[pair.First], names[pair.Second], pair.P, pair.PHolm) { U = pair.U, Se = pair.Se };
}
