namespace TrialMonitor.Tests;

/// <summary>
/// Expected values are from R 4.2.2: wilcox.test, t.test and quantile, on the outcomes that <see cref="Draw"/> makes.
/// </summary>
public sealed class EffectTests
{
    /// <summary>
    /// From 50 patients R's estimate is any root of a step function, so those rows give median(outer(x, y, "-")).
    /// </summary>
    [Theory]
    [InlineData(4, 4, 199.013, -213.877, 580.844)]
    [InlineData(5, 9, 121.250, -174.365, 352.674)]
    [InlineData(12, 10, 186.485, -32.965, 368.960)]
    [InlineData(49, 49, 205.771, 86.732, 335.763)]
    [InlineData(50, 8, 125.617, -104.514, 336.654)]
    [InlineData(60, 75, 183.067, 77.408, 285.396)]
    [InlineData(301, 255, 149.237, 100.838, 199.660)]
    public void The_shift_and_its_interval_agree_with_wilcox_test(
        int treated,
        int control,
        double shift,
        double lower,
        double upper
    ) => AssertAgrees((shift, lower, upper), Describe(Scale.Additive, treated, control).Strata[0].Shift);

    [Theory]
    [InlineData(4, 4, 1.409534166, 0.7332479402, 3.560284219)]
    [InlineData(12, 10, 1.289104408, 0.9588853329, 1.831143671)]
    [InlineData(301, 255, 1.293162384, 1.18343825, 1.432569966)]
    public void On_the_ratio_scale_they_agree_with_it_on_logarithms(
        int treated,
        int control,
        double ratio,
        double lower,
        double upper
    ) => AssertAgrees((ratio, lower, upper), Describe(Scale.Ratio, treated, control).Strata[0].Shift);

    [Theory]
    [InlineData(4, 4, 192.3355, -182.99168517, 567.66268517)]
    [InlineData(50, 8, 123.088205, -91.99101808, 338.16742808)]
    [InlineData(301, 255, 149.81043436, 102.4166715, 197.20419721)]
    public void The_mean_difference_agrees_with_Welchs_t_test(
        int treated,
        int control,
        double mean,
        double lower,
        double upper
    ) => AssertAgrees((mean, lower, upper), Describe(Scale.Additive, treated, control).Strata[0].MeanDifference);

    [Fact]
    public void Welchs_interval_holds_at_one_degree_of_freedom() =>
        AssertAgrees(
            (0.5, -18.559307104, 19.559307104),
            Describe(Samples.Of(([1, 4], [2, 2]))).Strata[0].MeanDifference
        );

    [Fact]
    public void Three_patients_an_arm_are_too_few_for_a_95_percent_interval() =>
        Assert.Equal(new Estimate(3, null, null), Describe(Samples.Of(([4, 5, 6], [1, 2, 3]))).Strata[0].Shift);

    [Fact]
    public void Tied_outcomes_are_summarised_as_R_does()
    {
        var cell = Describe(Samples.Of(([1, 2, 2, 2, 3, 5, 8, 8, 13, 21, 21], [1, 2]))).Strata[0].Treated;

        Assert.Equal([1, 1.5, 2, 2, 2, 2, 2, 2.5, 3, 4, 5, 6.5, 8, 8, 8, 10.5, 13, 17, 21, 21, 21], cell.Quantiles);
        Samples.AssertClose(7.8181818181818183, cell.Mean, 1e-14);
        Samples.AssertClose(7.4406744562328733, cell.Sd, 1e-14);
    }

    [Fact]
    public void The_overall_effect_pools_the_strata_and_corrects_for_ties()
    {
        var overall = Describe(
            Samples.Of(([1, 2, 8, 21], [1, 3, 8]), ([2, 3, 13], [1, 3]), ([2, 5, 8, 21], [2, 3]))
        ).Overall;

        Assert.Equal(53 / 77.0, overall.MannWhitney);
        Samples.AssertClose(0.19797457469841809, overall.P, 1e-12);
    }

    [Fact]
    public void The_shift_is_the_median_of_all_differences_however_they_tie()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            long[] values = [-999_999_999_999, 0, 0, 1, 2, 3, 50, random.Next()];
            var treated = random.GetItems(values, random.Next(2, 70));
            var control = random.GetItems(values, random.Next(2, 70));
            var sorted = treated.SelectMany(t => control.Select(c => t - c)).Order().ToArray();
            var median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2.0;
            Assert.Equal(median, Describe(Samples.Of((treated, control))).Strata[0].Shift.Value);
        }
    }

    /// <summary>
    /// Each cell's mean has variance 1, so z² is half the squared shift; χ²(1) and χ²(2) tails at 4.5 weigh ½ and ¼.
    /// </summary>
    [Fact]
    public void Qualitative_interaction_needs_effects_of_both_signs()
    {
        var crossing = Describe(Samples.Of(([4, 6], [0, 2]), ([-3, -1], [0, 2]), ([1, 3], [0, 2]))).Qualitative!;

        Assert.Equal(4.5, crossing.Q, 12);
        Assert.Equal(0.033894853524689 / 2 + Math.Exp(-2.25) / 4, crossing.P, 12);
        Assert.Equal(
            new QualitativeInteraction(0, 1),
            Describe(Samples.Of(([4, 6], [0, 2]), ([90, 92], [0, 2]))).Qualitative
        );
    }

    /// <summary>The limits combine the intervals of R's prop.test without a continuity correction.</summary>
    [Fact]
    public void A_two_valued_outcome_has_risks_with_Newcombes_interval()
    {
        var effects = Describe(
            Samples.Of((Events(56, of: 70), Events(48, of: 80)), (Events(0, of: 10), Events(0, of: 20)))
        );
        var risks = effects.Strata[0].Risks!;
        var withoutEvents = effects.Strata[1].Risks!.Difference;

        Assert.Equal(
            (56, 48, 0.8, 0.6),
            (risks.TreatedEvents, risks.ControlEvents, risks.TreatedRisk, risks.ControlRisk)
        );
        AssertAgrees((0.2, 0.0524314724024, 0.3338726540369), risks.Difference);
        AssertAgrees((0, -0.161125158053, 0.277532799863), withoutEvents);
        Assert.Equal(56 / 80.0 - 48 / 100.0, effects.OverallRisks!.Difference.Value, 15);
        Assert.Null(Describe(Samples.Of(([1, 2], [2, 3]))).OverallRisks);

        static long[] Events(int events, int of) => [.. Enumerable.Range(0, of).Select(i => i < events ? 2 : 1)];
    }

    [Fact]
    public void A_result_is_described_as_it_stood()
    {
        var sample = Samples.Of(([4, 6], [0, 2]), ([1, 3], [0, 2]));
        var result = sample.Test();
        sample.Add(0, Arm.Treated, 1000);
        Assert.Equal(5, sample.Describe(result).Strata[0].Treated.Mean);
    }

    private static void AssertAgrees((double Value, double Lower, double Upper) expected, Estimate actual)
    {
        Samples.AssertClose(expected.Value, actual.Value, 1e-9);
        Samples.AssertClose(expected.Lower, actual.Lower, 1e-9);
        Samples.AssertClose(expected.Upper, actual.Upper, 1e-9);
    }

    private static EffectSummary Describe(StratifiedSample sample) => sample.Describe(sample.Test());

    private static EffectSummary Describe(Scale scale, int treated, int control) =>
        Describe(
            Samples.Of(scale, decimals: 3, (Draw(treated, seed: 11, shift: 150_000), Draw(control, seed: 29, shift: 0)))
        );

    /// <summary>Untied outcomes from the Park-Miller generator, which is one line in R too.</summary>
    private static long[] Draw(int count, long seed, long shift)
    {
        var outcomes = new long[count];
        for (var i = 0; i < count; i++)
        {
            seed = seed * 48_271 % int.MaxValue;
            outcomes[i] = seed % 1_000_003 + 1 + shift;
        }
        return outcomes;
    }
}
