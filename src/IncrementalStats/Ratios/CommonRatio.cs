namespace IncrementalStats;

/// <summary>Fits one ratio to a set of strata, as the root of the sum of their scores.</summary>
internal static class CommonRatio
{
    private const double LongestStep = 2;
    private const double Accuracy = 1e-11;

    /// <summary>Keeps the limits of an interval finite, however little information there is.</summary>
    private const double LargestLog = 690;

    /// <returns>Null if the root is at 0 or at infinity.</returns>
    public static double? LogRatio(StratumScore[] strata) => WhyNoRoot(strata) is null ? Root(strata) : null;

    /// <summary>The ratio with Wald's interval, or the reason that there is none.</summary>
    public static RatioEffect Effect(StratumScore[] strata, double? logRatio)
    {
        if (logRatio is not { } log)
            return new RatioEffect(null, WhyNoRoot(strata));
        var margin = Tails.Z95 / Math.Sqrt(Total(strata, log).Information);
        var lower = Math.Exp(Math.Max(log - margin, -LargestLog));
        var upper = Math.Exp(Math.Min(log + margin, LargestLog));
        return new RatioEffect(new Estimate(Math.Exp(log), lower, upper), null);
    }

    private static NoEstimate? WhyNoRoot(StratumScore[] strata)
    {
        if (strata.Length == 0)
            return NoEstimate.NoData;
        if (!Array.Exists(strata, stratum => stratum.RulesOutZero))
            return NoEstimate.RatioIsZero;
        if (!Array.Exists(strata, stratum => stratum.RulesOutInfinity))
            return NoEstimate.RatioIsInfinite;
        return null;
    }

    /// <summary>
    /// The secant method, started by the information. A step that would leave the bracket found so far halves it
    /// instead.
    /// </summary>
    private static double Root(StratumScore[] strata)
    {
        var low = double.NegativeInfinity;
        var high = double.PositiveInfinity;
        var log = 0.0;
        var score = Total(strata, log);
        var slope = score.Information;
        for (var i = 0; i < 200; i++)
        {
            var step = Math.Clamp(score.Value / slope, -LongestStep, LongestStep);
            if (Math.Abs(step) < Accuracy || high - low < Accuracy)
                break;
            if (step > 0)
                low = log;
            else
                high = log;
            var next = log + step > low && log + step < high ? log + step : (low + high) / 2;
            var nextScore = Total(strata, next);
            var secant = (score.Value - nextScore.Value) / (next - log);
            slope = secant > 0 ? secant : nextScore.Information;
            log = next;
            score = nextScore;
        }
        return log;
    }

    private static Score Total(StratumScore[] strata, double logRatio)
    {
        var total = default(Score);
        foreach (var stratum in strata)
            total += stratum.At(logRatio);
        return total;
    }
}
