using System.Globalization;
using System.Text.Json;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace TrialMonitor.Tests;

public sealed class HeterogeneityTests
{
    [Theory]
    [InlineData("nsw-income", "re74", new double[] { 0 })]
    [InlineData("nsw-age", "age", new double[] { 20, 24, 28 })]
    public void The_papers_case_study_matches_an_independent_implementation(string name, string factor, double[] cuts)
    {
        using var cases = JsonDocument.Parse(File.ReadAllText(Repository.Reference("reference/cases.json")));
        var expected = cases
            .RootElement.EnumerateArray()
            .Single(item => item.GetProperty("name").GetString() == name)
            .GetProperty("expected");

        var result = SupportedWork(factor, cuts).Test();

        Assert.Equal(expected.GetProperty("pairs").GetArrayLength(), result.Pairs.Count);
        foreach (var (pair, actual) in expected.GetProperty("pairs").EnumerateArray().Zip(result.Pairs))
        {
            Samples.AssertClose(pair.GetProperty("u").GetDouble(), actual.U, 1e-13);
            Samples.AssertClose(pair.GetProperty("se").GetDouble(), actual.Se, 1e-12);
        }
        Samples.AssertClose(expected.GetProperty("uh").GetDouble(), result.Uh, 1e-12);
        Samples.AssertClose(expected.GetProperty("p").GetDouble(), result.P, 1e-8);
        Samples.AssertClose(expected.GetProperty("p_small_sample").GetDouble(), result.PSmallSample, 1e-8);
        Samples.AssertClose(expected.GetProperty("lrt").GetProperty("h").GetDouble(), result.LikelihoodRatio!.H, 1e-10);
        Samples.AssertClose(expected.GetProperty("lrt").GetProperty("p").GetDouble(), result.LikelihoodRatio.P, 1e-8);
    }

    [Fact]
    public void The_papers_simulated_p_and_overall_Mann_Whitney_are_reproduced()
    {
        var sample = SupportedWork("re74", [0]);
        var result = sample.Test();
        var simulated = result.Simulate(100_000, seed: 1);
        var overall = sample.Describe(result).Overall;

        Assert.Equal(0.032, simulated.P, tolerance: 0.002);
        Assert.Equal(simulated.P, simulated.PMax);
        Assert.Equal((0.43, 0.01), (Math.Round(1 - overall.MannWhitney, 2), Math.Round(overall.P, 2)));
    }

    [Fact]
    public void Simulation_agrees_with_inversion_and_the_max_statistic_lies_within_its_bounds()
    {
        var result = Samples.Continuous(strata: 5, perCell: 15, seed: 4).Test();
        var simulated = result.Simulate(50_000, seed: 7);
        var singles = result
            .Pairs.Select(pair => 2 * Normal.CDF(0, pair.Se, -result.MaxStatistic / Math.Sqrt(result.Patients)))
            .ToArray();

        Assert.Equal(result.P, simulated.P, tolerance: 0.008);
        Assert.InRange(simulated.PMax, singles.Max(), 1 - singles.Aggregate(1.0, (none, p) => none * (1 - p)));
        Assert.Equal(simulated, result.Simulate(50_000, seed: 7));
        Assert.NotEqual(simulated, result.Simulate(50_000, seed: 8));
    }

    [Fact]
    public void The_e_value_is_a_ratio_of_normal_densities_of_the_contrasts()
    {
        (long[] Treated, long[] Control)[] strata =
        [
            ([3, 9, 4, 12, 7], [1, 5, 5, 8]),
            ([10, 14, 6, 19], [2, 7, 3, 9, 4]),
            ([5, 1, 8], [6, 2, 11, 4]),
        ];
        var sample = Samples.Of(strata);
        var result = sample.Test();
        var z = Vector<double>.Build.DenseOfEnumerable(result.Pairs.Select(pair => Normal.InvCDF(0, 1, pair.U)));
        var covariance = Matrix<double>.Build.Dense(3, 3);
        foreach (
            var (s, arm, outcomes) in strata.SelectMany(
                (cells, s) => new[] { (s, Arm.Treated, cells.Treated), (s, Arm.Control, cells.Control) }
            )
        )
        {
            var h = Matrix<double>.Build.Dense(outcomes.Length, 3, (i, k) =>
                result.Pairs[k] is var pair && (pair.First == s || pair.Second == s)
                    ? (sample.Projection(s, arm, outcomes[i], pair.First + pair.Second - s).Value - pair.U)
                        / Normal.PDF(0, 1, z[k])
                    : 0
            );
            covariance += h.TransposeThisAndMultiply(h) / (outcomes.Length * (outcomes.Length - 1));
        }
        var contrasts =
            Matrix<double>.Build.DenseOfRowArrays([1, -1, 0], [1, 1, -2]).NormalizeRows(2)
            * Matrix<double>.Build.DenseOfRowArrays([-1, -1, 0], [1, 0, -1], [0, 1, 1])
            / 3;
        var r = contrasts * z;
        var w = contrasts * covariance * contrasts.Transpose();

        Assert.Equal(
            LogDensity(w + 0.09 * Matrix<double>.Build.DenseIdentity(2)) - LogDensity(w),
            result.LogEValue(0.3),
            10
        );

        double LogDensity(Matrix<double> variance) => -0.5 * (Math.Log(variance.Determinant()) + r * variance.Solve(r));
    }

    [Fact]
    public void Pairs_are_adjusted_by_Holms_method()
    {
        var control = Samples.Range(0, 20);
        var pairs = Samples
            .Of((control, control), (Samples.Range(3, 20), control), (Samples.Range(9, 20), control))
            .Test()
            .Pairs;
        Assert.Equal([pairs[0].P, 3 * pairs[1].P, 2 * pairs[2].P], pairs.Select(pair => pair.PHolm));
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(-1000, 0)]
    public void Separation_in_either_direction_gets_Hoeffdings_bound(long shift, double u)
    {
        var result = Samples
            .Of((Samples.Range(0, 30), Samples.Range(0, 20)), (Samples.Range(shift, 25), Samples.Range(0, 40)))
            .Test();

        Assert.Equal(
            (TestStatus.Tested, true, u, 0),
            (result.Status, result.Separated, result.Pairs[0].U, result.Pairs[0].Se)
        );
        Assert.All(
            [
                result.P,
                result.PSmallSample,
                result.PWeighted,
                result.Pairs[0].P,
                result.Simulate(10, 1).PMax,
                Math.Exp(-result.LogEValue(0.2)),
            ],
            p => Samples.AssertClose(2 * Math.Exp(-10), p, 1e-12)
        );
    }

    [Fact]
    public void One_separated_stratum_among_three_keeps_the_papers_p()
    {
        var cell = Samples.Range(0, 20);
        var result = Samples.Of((cell, cell), (cell, cell), (Samples.Range(1000, 20), cell)).Test();

        Assert.True(result.Separated);
        Samples.AssertClose(3 * 2 * Math.Exp(-10), result.PSmallSample, 1e-12);
        Samples.AssertClose(2 * Normal.CDF(0, result.Pairs[0].Se, -Math.Sqrt(0.5)), result.P, 1e-7);
    }

    [Fact]
    public void Two_strata_without_variance_do_not_hide_a_third_from_the_weighted_test()
    {
        var none = new long[40];
        long[] half = [.. Enumerable.Range(0, 40).Select(i => i % 2)];
        var result = Samples.Of((none, none), (half, none), (none, none)).Test();

        Assert.False(result.Separated);
        Assert.InRange(result.PWeighted, 1e-8, 1e-4);
    }

    [Fact]
    public void Equal_differences_everywhere_are_a_status()
    {
        var sample = Samples.Of(([5, 5], [3, 3, 3]), ([9, 9], [7, 7]));
        var result = sample.Test();

        Assert.Equal(
            (TestStatus.AllEqual, 1, false, null),
            (result.Status, result.P, result.Separated, result.LikelihoodRatio)
        );
        Assert.Equal(new Estimate(2, null, null), sample.Describe(result).Strata[0].MeanDifference);
    }

    [Fact]
    public void Strata_with_an_empty_or_small_arm_are_left_out_and_cost_nothing()
    {
        var sample = Samples.Of(
            (Samples.Range(0, 500), []),
            ([1, 2, 3], [1, 2, 2]),
            (Samples.Range(0, 500), [4]),
            ([1, 5], [2, 3])
        );

        Assert.Equal(4 * (3 * 2 + 2 * 2), sample.MemoryNeeded(2));
        Assert.Equal([(1, 3)], sample.Test().Pairs.Select(pair => (pair.First, pair.Second)));
        Assert.Equal((TestStatus.TooFewStrata, 6), (sample.Test(3).Status, sample.Test(3).Patients));
        Assert.Equal((0, 0), (sample.MemoryNeeded(3), sample.MemoryHeld));
        Assert.Empty(sample.Test(4).Strata);
    }

    [Fact]
    public void Fifty_strata_are_tested()
    {
        var result = Samples.Continuous(strata: 50, perCell: 12, seed: 1).Test();
        Assert.Equal(1225, result.Pairs.Count);
        Assert.Equal(result.Simulate(2000, seed: 1).P, result.P, tolerance: 0.04);
    }

    [Fact]
    public void Tiny_degenerate_samples_never_give_NaN_or_infinity()
    {
        var random = new Random(1);
        long[][] alphabets =
        [
            [1, 2],
            [1, 1, 1, 1, 1, 2, 3],
            [1, 999_999_999_999_999_999, 999_999_999_999_999_998],
        ];
        for (var i = 0; i < 3000; i++)
        {
            var sample = Samples.Of(
                (Scale)(i % 2),
                0,
                [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => (Cell(), Cell()))]
            );
            var result = sample.Test();
            var boundary = new SpendingBoundary();
            var levels =
                i % 10 == 0 ? new[] { boundary.Next(result.Strata, 0.02), boundary.Next(result.Strata, 0.05) } : [];

            // The serialiser refuses NaN and infinity.
            JsonSerializer.Serialize(
                new object[] { result, sample.Describe(result), result.LogEValue(0.2), result.Simulate(2, i), levels }
            );
            Assert.InRange(result.PSmallSample, 1e-300, 1);

            long[] Cell() => random.GetItems(alphabets[i % 3], random.Next(2, 4));
        }
    }

    [Fact]
    public void Misuse_is_refused_and_changes_nothing()
    {
        var sample = Samples.Of(Scale.Ratio, 0, ([1, 2], [3, 4]), ([2, 5], [3, 7]));
        var before = sample.Test();

        Assert.Throws<ArgumentOutOfRangeException>(() => sample.Add(0, Arm.Treated, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => sample.Add(0, Arm.Treated, 1_000_000_000_000_000_000));
        Assert.Throws<ArgumentOutOfRangeException>(() => sample.Add(2, Arm.Treated, 1));
        Assert.Throws<InvalidOperationException>(() => sample.Remove(0, Arm.Treated, 3));
        Assert.Equal(before.Pairs, sample.Test().Pairs);
        sample.Add(1, Arm.Control, 9);
        Assert.Throws<InvalidOperationException>(() => sample.Projection(0, Arm.Treated, 1, 1));
    }

    [Fact]
    public void A_sample_too_large_to_count_says_so_before_it_overflows()
    {
        var cell = new long[1_700_000];
        var sample = Samples.Of((cell, cell), ([1, 2], [1, 2]));
        Assert.Equal(long.MaxValue, sample.MemoryNeeded(2));
        Assert.Throws<NotSupportedException>(() => sample.Test());
    }

    private static StratifiedSample SupportedWork(string factor, double[] cuts)
    {
        var rows = File.ReadLines(Repository.Reference("data/nsw.csv"))
            .Select(line => line.Split(',').ToList())
            .ToArray();
        var sample = new StratifiedSample(cuts.Length + 1, decimals: 9);
        foreach (var row in rows.Skip(1))
        {
            Assert.True(Outcomes.TryScale(row[rows[0].IndexOf("re78")], 9, out var outcome));
            var level = double.Parse(row[rows[0].IndexOf(factor)], CultureInfo.InvariantCulture);
            sample.Add(
                cuts.Count(cut => level > cut),
                row[rows[0].IndexOf("treat")] == "1" ? Arm.Treated : Arm.Control,
                outcome
            );
        }
        return sample;
    }
}
