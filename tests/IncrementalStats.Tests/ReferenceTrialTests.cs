using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>Expected values are from an independent implementation in NumPy, on public trials.</summary>
public sealed class ReferenceTrialTests
{
    [Theory]
    [InlineData("nsw-weighted", 1e-12)]
    [InlineData("ist-weighted-unequal", 1e-10)] // The reference rounds; the next test holds this U exactly.
    [InlineData("opt-within-clinic", 1e-12)]
    [InlineData("actg175-small-blocks", 1e-12)]
    public void U_and_its_three_p_values_agree(string name, double toleranceOfU)
    {
        var trial = new ReferenceTrial(name);
        var expected = trial.Expected;
        var result = Samples.Of(trial.Patients()).Test();

        Assert.Equal(Sizes(expected), result.Strata.Select(stratum => (stratum.Treated, stratum.Control)));
        Assert.Equal(
            expected.GetProperty("pairs").EnumerateArray().Select(pair => Number(pair, "u")),
            result.Pairs.Select(pair => pair.U),
            (a, b) => Math.Abs(a - b) < toleranceOfU
        );
        Samples.AssertClose(Number(expected, "p"), result.P, 1e-6);
        Samples.AssertClose(Number(expected, "p_small_sample"), result.PSmallSample, 1e-6);
        Samples.AssertClose(Number(expected, "p_weighted"), result.PWeighted, 1e-6);
    }

    /// <summary>
    /// The reference adds up to 15 million weights in floating point here, which puts its U out by as much as 8e-11.
    /// These values were counted in Python's exact fractions.
    /// </summary>
    [Fact]
    public void In_the_stroke_trial_U_is_the_exact_fraction() =>
        Assert.Equal(
            [
                0.5844402667693978,
                0.5061759588285033,
                0.5028221057813741,
                0.4987145207554159,
                0.42428355426890674,
                0.42335877451468334,
                0.4057996289096906,
                0.49696958758805265,
                0.4919021768275094,
                0.4958028746335416,
            ],
            Samples.Of(new ReferenceTrial("ist-weighted-unequal").Patients()).Test().Pairs.Select(pair => pair.U)
        );

    [Theory]
    [InlineData("indo-odds")]
    [InlineData("indo-risk")]
    [InlineData("ist-ordinal-odds")]
    [InlineData("ist-odds-within")]
    [InlineData("ist-risk-within")]
    [InlineData("actg175-hazard")]
    [InlineData("actg175-hazard-within")]
    public void Score_tests_and_their_ratios_agree(string name)
    {
        var trial = new ReferenceTrial(name);
        var expected = trial.Expected;
        var result = Samples.ScoreTest(trial.Patients(), trial.Scale);

        Assert.Equal(Sizes(expected), result.Strata.Select(stratum => (stratum.Treated, stratum.Control)));
        Samples.AssertClose(Number(expected, "q"), result.Q, 1e-6);
        Samples.AssertClose(Number(expected, "p"), result.P, 1e-6);
        Samples.AssertClose(Effect(expected.GetProperty("overall")), result.Overall.Estimate, 1e-6);
        foreach (var (stratum, effect) in expected.GetProperty("strata").EnumerateArray().Zip(result.Effects))
            Samples.AssertClose(Effect(stratum), effect.Estimate, 1e-6);
    }

    private static double Number(JsonElement parent, string name) => parent.GetProperty(name).GetDouble();

    private static IEnumerable<(int, int)> Sizes(JsonElement result) =>
        result
            .GetProperty("strata")
            .EnumerateArray()
            .Select(stratum => ((int)Number(stratum, "treated"), (int)Number(stratum, "control")));

    private static Estimate Effect(JsonElement parent) =>
        parent.GetProperty("effect").Deserialize<Estimate>(JsonSerializerOptions.Web)!;
}
