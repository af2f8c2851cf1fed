namespace IncrementalStats;

/// <summary>
/// Kaplan and Meier (1958), "Nonparametric estimation from incomplete observations", Journal of the American
/// Statistical Association 53, 457-481.
/// </summary>
internal sealed class KaplanMeier(int decimals)
{
    private const int MostSteps = 50;
    private const int MostRiskTimes = 7;

    /// <summary>A product of fractions that is a half can miss it by this much.</summary>
    private const double RoundingError = 1e-10;

    private readonly double _unit = Math.Pow(10, decimals);

    public SurvivalCurves Describe(int[] strata, FollowUpCounts[] counts)
    {
        var lastTimes = counts.Select(stratum =>
            Math.Max(LastTime(stratum, Arm.Treated), LastTime(stratum, Arm.Control))
        );
        var riskTimes = RiskTimes(lastTimes.DefaultIfEmpty().Max());
        var curves = new StratumSurvival[strata.Length];
        for (var s = 0; s < curves.Length; s++)
        {
            var atRisk = counts[s].AtRisk();
            var treated = Curve(counts[s], atRisk, Arm.Treated, riskTimes);
            var control = Curve(counts[s], atRisk, Arm.Control, riskTimes);
            curves[s] = new StratumSurvival(strata[s], treated, control);
        }
        return new SurvivalCurves(Array.ConvertAll(riskTimes, time => time / _unit), curves);
    }

    private static long LastTime(FollowUpCounts counts, Arm arm) =>
        Math.Max(
            Array.FindLast(counts.Events, count => count[arm] > 0).Value,
            Array.FindLast(counts.Censored, count => count[arm] > 0).Value
        );

    /// <summary>
    /// Multiples of the smallest of 1, 2, 5, 10, 20, … that needs no more than seven to cover the follow-up.
    /// </summary>
    private static long[] RiskTimes(long lastTime)
    {
        for (var power = 1L; ; power *= 10)
        {
            foreach (var step in (long[])[power, 2 * power, 5 * power])
            {
                if (lastTime / step < MostRiskTimes)
                    return [.. Enumerable.Range(0, (int)(lastTime / step) + 1).Select(i => i * step)];
            }
        }
    }

    private static int[] NumbersAtRisk(FollowUpCounts counts, Arm arm, long[] riskTimes)
    {
        var atRisk = new int[riskTimes.Length];
        foreach (var ended in (ValueCount[][])[counts.Events, counts.Censored])
        {
            var later = 0;
            var next = ended.Length - 1;
            for (var i = riskTimes.Length - 1; i >= 0; i--)
            {
                for (; next >= 0 && ended[next].Value >= riskTimes[i]; next--)
                    later += ended[next][arm];
                atRisk[i] += later;
            }
        }
        return atRisk;
    }

    private static List<Step> Thin(List<Step> steps)
    {
        if (steps.Count <= MostSteps)
            return steps;
        var leastDrop = (1 - steps[^1].Survival) / MostSteps;
        var kept = new List<Step>();
        var drawn = 1.0;
        for (var i = 0; i < steps.Count; i++)
        {
            if (drawn - steps[i].Survival < leastDrop && i < steps.Count - 1)
                continue;
            kept.Add(steps[i]);
            drawn = steps[i].Survival;
        }
        return kept;
    }

    /// <summary>
    /// Where the curve rests at exactly a half until a later event, the median is midway, as in R's survfit.
    /// </summary>
    private static double? Median(List<Step> steps)
    {
        var first = steps.FindIndex(step => step.Survival <= 0.5 + RoundingError);
        if (first < 0)
            return null;
        var rests = steps[first].Survival >= 0.5 - RoundingError && first + 1 < steps.Count;
        return rests ? (steps[first].Time + steps[first + 1].Time) / 2 : steps[first].Time;
    }

    private SurvivalCurve Curve(FollowUpCounts counts, ValueCount[] atRisk, Arm arm, long[] riskTimes)
    {
        var steps = new List<Step>(atRisk.Length);
        var survival = 1.0;
        for (var i = 0; i < atRisk.Length; i++)
        {
            var events = counts.Events[i][arm];
            if (events == 0)
                continue;
            survival *= 1 - (double)events / atRisk[i][arm];
            steps.Add(new Step(counts.Events[i].Value / _unit, survival));
        }
        var drawn = Thin(steps);
        return new SurvivalCurve(
            drawn.ConvertAll(step => step.Time),
            drawn.ConvertAll(step => Math.Round(step.Survival, 4)),
            NumbersAtRisk(counts, arm, riskTimes),
            LastTime(counts, arm) / _unit,
            Median(steps)
        );
    }

    private readonly record struct Step(double Time, double Survival);
}
