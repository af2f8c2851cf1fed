using MathNet.Numerics.Distributions;

namespace TrialMonitor.Tests;

public sealed class RandomnessTests
{
    [Fact]
    public void The_stream_is_SplitMix64()
    {
        // The first outputs of the reference implementation, splitmix64.c, from the state 1234567.
        var random = new RandomStream(1234567);
        Assert.Equal(
            [6457827717110365317, 3203168211198807973, 9817491932198370423],
            new[] { random.NextBits(), random.NextBits(), random.NextBits() }
        );
    }

    [Fact]
    public void Every_seed_study_and_trial_has_its_own_stream()
    {
        var firsts =
            from seed in Enumerable.Range(0, 30)
            from study in new[] { "null", "alternative", "" }
            from trial in Enumerable.Range(0, 30)
            select RandomStream.For(seed, study, trial).NextBits();
        Assert.Distinct(firsts);
    }

    [Fact]
    public void Portable_logarithms_and_powers_agree_with_the_platform()
    {
        for (var x = -690.0; x < 690; x += 0.37)
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 2e-13);
            Assert.Equal(x, PortableMath.Log(Math.Exp(x)), 1e-15 * Math.Max(1, Math.Abs(x)));
        }
    }

    public static TheoryData<string> Families => [.. Expected.Keys];

    private static Dictionary<string, Func<double, double>> Expected { get; } =
        new()
        {
            ["name: normal, mean: 3, sd: 2"] = x => Normal.CDF(3, 2, x),
            ["name: lognormal, median: 4, log_sd: 0.5"] = x => LogNormal.CDF(Math.Log(4), 0.5, x),
            ["name: t, df: 4, location: 1, scale: 3"] = x => StudentT.CDF(1, 3, 4, x),
            ["name: t, df: 1"] = x => Cauchy.CDF(0, 1, x),
            ["name: uniform, low: -2, high: 2"] = x => (x + 2) / 4,
            ["name: gamma, shape: 0.5, scale: 2"] = x => ChiSquared.CDF(1, x),
            ["name: gamma, shape: 2, scale: 2"] = x => ChiSquared.CDF(4, x),
            ["name: gamma, shape: 1"] = x => Exponential.CDF(1, x),
            ["name: exponential, median: 3"] = x => Exponential.CDF(Math.Log(2) / 3, x),
            ["name: weibull, median: 3, shape: 2"] = x => Weibull.CDF(2, 3 / Math.Sqrt(Math.Log(2)), x),
            ["name: mixture, parts: [{ weight: 1, name: normal, mean: -5 }, { weight: 3, name: normal, mean: 5 }]"] =
                x => 0.25 * Normal.CDF(-5, 1, x) + 0.75 * Normal.CDF(5, 1, x),
        };

    [Theory]
    [MemberData(nameof(Families))]
    public void Draws_pass_the_Kolmogorov_Smirnov_test(string family)
    {
        const int Draws = 20_000;
        var distribution = Simulated
            .Plan()
            .Assume($"outcomes: [{{ distribution: {{ {family} }} }}]")
            .Outcomes[^1]
            .Distribution!;
        var random = RandomStream.For(1, family, 0);
        var sorted = Enumerable.Range(0, Draws).Select(_ => distribution.Draw(random)).Order();

        var distance = sorted.Select((x, rank) => Math.Abs(Expected[family](x) - (rank + 0.5) / Draws)).Max();
        Assert.InRange(distance * Math.Sqrt(Draws), 0, 1.95); // The test's 0.1% point.
    }

    [Fact]
    public void An_urn_with_equal_weights_gives_every_permuted_block()
    {
        var urn = new BalancingUrn(3);
        var random = new RandomStream(1);
        var blocks = Enumerable
            .Range(0, 3000)
            .Select(_ => urn.Draw([2, 2, 2], random))
            .Chunk(3)
            .Select(block => string.Concat(block));
        Assert.Equal(["012", "021", "102", "120", "201", "210"], blocks.Distinct().Order());
    }

    [Fact]
    public void An_urn_keeps_to_uneven_weights_and_never_draws_a_closed_choice()
    {
        var urn = new BalancingUrn(3);
        var random = new RandomStream(1);
        urn.Draw([1, 1, 1], random);
        var draws = Enumerable.Range(0, 1000).Select(_ => urn.Draw([0.7, 0, 0.3], random)).ToList();

        Assert.DoesNotContain(1, draws);
        Assert.InRange(draws.Count(draw => draw == 0), 698, 702);
    }
}
