using System.Text.Json;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TrialMonitor.Tests;

public sealed class BlockTests
{
    [Theory]
    [InlineData(Scale.Additive, 6)]
    [InlineData(Scale.Additive, 1_000_000_000)]
    [InlineData(Scale.Ratio, 12)]
    public void U_every_h_and_the_variance_equal_brute_force_through_any_history(Scale scale, int outcomes)
    {
        var tests = 0;
        var rebuilds = 0;
        var withSinglePatient = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var strata = 2 + seed % 3;
            var blocks = 2 + seed % 4;
            var sample = new StratifiedSample(strata, scale);
            var patients = new List<Patient>();
            var oracle = new BlockOracle(patients, scale);
            for (var batch = 0; batch < 30; batch++)
            {
                for (var changes = batch % 10 == 0 ? 30 : random.Next(4); changes > 0; changes--)
                    Change(sample, patients, random, Draw(random, strata, blocks, outcomes));
                var result = sample.Test();
                oracle.AssertAgrees(sample, result);
                Assert.Equal(
                    Numbers(Samples.Of([.. patients.OrderBy(_ => random.Next())], scale).Test()),
                    Numbers(result)
                );
                tests += result.Pairs.Count > 0 ? 1 : 0;
                withSinglePatient +=
                    result.Pairs.Count > 0 && oracle.Blocks(0).Any(block => block.Treated.Length == 1) ? 1 : 0;
            }
            rebuilds += sample.Rebuilds;
        }
        Assert.InRange(rebuilds, 20, tests - 100);
        Assert.InRange(withSinglePatient, 50, tests);
    }

    [Fact]
    public void Hundreds_of_blocks_stay_exact_in_little_memory()
    {
        var random = new Random(1);
        List<Patient> patients =
        [
            .. Enumerable.Range(0, 1400).Select(_ => Draw(random, strata: 2, blocks: 200, outcomes: 50)),
        ];
        var sample = Samples.Of(patients);
        var oracle = new BlockOracle(patients, Scale.Additive);
        sample.Test();
        for (var i = 0; i < 40; i++)
            Change(sample, patients, random, Draw(random, strata: 2, blocks: 200, outcomes: 50));

        Assert.InRange(oracle.Blocks(0).Count + oracle.Blocks(1).Count, 257, 400);
        oracle.AssertAgrees(sample, sample.Test());
        Assert.InRange(sample.MemoryNeeded(2), 1, 200 * patients.Count);
    }

    [Fact]
    public void Blocks_of_coarse_outcomes_stay_exact_on_a_grid()
    {
        var random = new Random(1);
        List<Patient> patients =
        [
            .. Enumerable.Range(0, 400).Select(_ => Draw(random, strata: 2, blocks: 5, outcomes: 60)),
        ];
        var sample = Samples.Of(patients);

        new BlockOracle(patients, Scale.Additive).AssertAgrees(sample, sample.Test());
        Assert.Equal(0, sample.Rebuilds);
    }

    [Fact]
    public void Large_blocks_are_updated_without_sorting_again()
    {
        var random = new Random(1);
        List<Patient> patients =
        [
            .. Enumerable.Range(0, 4000).Select(_ => Draw(random, strata: 2, blocks: 3, int.MaxValue)),
        ];
        var sample = Samples.Of(patients);
        for (var look = 0; look < 6; look++)
        {
            for (var i = 0; i < 5; i++)
                Change(sample, patients, random, Draw(random, strata: 2, blocks: 3, int.MaxValue));
            Assert.Equal(Numbers(Samples.Of(patients).Test()), Numbers(sample.Test()));
        }
        Assert.Equal(2, sample.Rebuilds);
    }

    [Fact]
    public void One_block_is_the_papers_test()
    {
        var random = new Random(1);
        List<Patient> patients =
        [
            .. Enumerable.Range(0, 90).Select(_ => Draw(random, strata: 3, blocks: 1, outcomes: 40)),
        ];
        Assert.Equal(
            Numbers(Samples.Of(patients.ConvertAll(patient => patient with { Block = "" })).Test()),
            Numbers(Samples.Of(patients).Test())
        );
    }

    [Fact]
    public void A_block_that_lacks_an_arm_is_left_out_and_counted()
    {
        var sample = Samples.Of(([1, 4, 6], [0, 2]), ([3, 9], [1, 2, 7]));
        var before = Numbers(sample.Test());
        sample.Add(0, Arm.Control, 1000, "late");

        Assert.Equal((3, 2), (sample.Count(0, Arm.Control), sample.CountCompared(0, Arm.Control)));
        Assert.Equal(before, Numbers(sample.Test()));
        Assert.Throws<InvalidOperationException>(() => sample.Remove(0, Arm.Control, 1000));
        Assert.Throws<InvalidOperationException>(() => sample.Remove(0, Arm.Control, 1000, "never"));
    }

    /// <summary>The mean difference and its interval are those of R's t.test(c(1, 4, 2, 9)).</summary>
    [Fact]
    public void Matched_pairs_take_their_variance_from_the_pairs()
    {
        List<Patient> patients = [.. Pairs(stratum: 0, [1, 4, 2, 9]), .. Pairs(stratum: 1, [3, 8, 12, 5, 6])];
        var sample = Samples.Of(patients);
        var result = sample.Test();

        new BlockOracle(patients, Scale.Additive).AssertAgrees(sample, result);
        Assert.InRange(result.PWeighted, 0.1, 0.9);
        Samples.AssertClose(
            new Estimate(4, -1.6632047057, 9.6632047057),
            sample.Describe(result).Strata[0].MeanDifference,
            1e-6
        );
    }

    [Fact]
    public void A_difference_between_strata_with_no_variance_is_separation()
    {
        List<Patient> patients = [.. Pairs(stratum: 0, [0, 0, 10]), .. Pairs(stratum: 1, [5, 5, 20])];
        var result = Samples.Of([.. Enumerable.Repeat(patients, 20).SelectMany(copy => copy)]).Test();

        Assert.True(result.Separated);
        Assert.Equal(7 / 9.0, result.Pairs[0].U, 1e-15);
        Samples.AssertClose(2 * Math.Exp(-2 * 60 * Math.Pow(7 / 9.0 - 0.5, 2)), result.PWeighted, 1e-12);
    }

    [Fact]
    public void Estimates_take_the_same_weights()
    {
        var random = new Random(1);
        for (var i = 0; i < 100; i++)
        {
            List<Patient> patients =
            [
                .. Enumerable.Range(0, 120).Select(_ => Draw(random, strata: 2, blocks: 3, i % 2 == 0 ? 9 : 9000)),
            ];
            var oracle = new BlockOracle(patients, Scale.Additive);
            var sample = Samples.Of(patients);
            var effects = sample.Describe(sample.Test());
            var blocks = oracle.Blocks(0);
            List<OracleBlock> all = [.. blocks, .. oracle.Blocks(1)];

            Assert.Equal(WeightedShift(blocks), effects.Strata[0].Shift);
            Assert.Equal(WeightedShift(all), effects.Overall.Shift);
            Assert.Equal(
                blocks.Sum(block => block.Share * (block.Treated.Average() - block.Control.Average())),
                effects.Strata[0].MeanDifference.Value,
                1e-9
            );
            Assert.Equal(VanElterenP(all), effects.Overall.P, 1e-12);
        }
    }

    /// <summary>
    /// Cells of 2 have variances 2, 8 and 18; the lone control borrows 8. With shares of 0.6 and 0.4, the parts of the
    /// variance are 0.36, 1.44, 1.44 and 1.28, each on one degree of freedom.
    /// </summary>
    [Fact]
    public void A_cell_of_one_patient_borrows_its_arms_variance_for_the_mean_difference()
    {
        var sample = Samples.Of(([4, 6], [0, 4]));
        sample.Add(0, Arm.Treated, 10, "late");
        sample.Add(0, Arm.Treated, 16, "late");
        sample.Add(0, Arm.Control, 5, "late");
        var freedom = 4.52 * 4.52 / (0.36 * 0.36 + 2 * 1.44 * 1.44 + 1.28 * 1.28);
        var margin = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(4.52);

        Samples.AssertClose(
            new Estimate(5, 5 - margin, 5 + margin),
            sample.Describe(sample.Test()).Strata[0].MeanDifference,
            1e-7
        );
    }

    [Fact]
    public void Tiny_degenerate_blocks_never_give_NaN_or_infinity()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var patients = Enumerable
                .Range(0, random.Next(12, 40))
                .Select(_ => Draw(random, strata: 3, 1 + i % 6, 1 + i % 5 / 2));
            var sample = Samples.Of([.. patients], (Scale)(i / 30 % 2));
            var result = sample.Test();

            // The serialiser refuses NaN and infinity.
            Numbers(result);
            if (result.Strata.Count > 0)
                JsonSerializer.Serialize(sample.Describe(result));
            Assert.InRange(result.PWeighted, 1e-300, 1);
        }
    }

    private static Patient Draw(Random random, int strata, int blocks, int outcomes) =>
        new(random.Next(strata), (Arm)random.Next(2), 1 + random.Next(outcomes), $"block {random.Next(blocks)}");

    /// <summary>Removes a patient, adds the new one, or does both as a correction would.</summary>
    private static void Change(StratifiedSample sample, List<Patient> patients, Random random, Patient added)
    {
        var choice = patients.Count == 0 ? 9 : random.Next(10);
        if (choice < 3)
        {
            var removed = patients[random.Next(patients.Count)];
            patients.Remove(removed);
            sample.Remove(removed.Stratum, removed.Arm, removed.Outcome, removed.Block);
            if (choice == 0)
                return;
            added = removed with { Outcome = added.Outcome };
        }
        patients.Add(added);
        sample.Add(added.Stratum, added.Arm, added.Outcome, added.Block);
    }

    private static IEnumerable<Patient> Pairs(int stratum, long[] differences) =>
        differences.SelectMany(
            (difference, k) =>
                new Patient[]
                {
                    new(stratum, Arm.Treated, 100 * k + difference, $"{k}"),
                    new(stratum, Arm.Control, 100 * k, $"{k}"),
                }
        );

    private static string Numbers(HeterogeneityResult result) =>
        JsonSerializer.Serialize(
            new object?[]
            {
                result.Status,
                result.Pairs,
                result.P,
                result.PSmallSample,
                result.PWeighted,
                result.LikelihoodRatio,
                result.LogEValue(0.2),
            }
        );

    private static double Ties(IEnumerable<long> values) =>
        values.CountBy(value => value).Sum(tie => Math.Pow(tie.Value, 3) - tie.Value);

    /// <summary>
    /// The median of all the differences listed in full, and the limits at the rank test's 2.5% points.
    /// </summary>
    private static Estimate WeightedShift(List<OracleBlock> blocks)
    {
        var differences = (
            from block in blocks
            from treated in block.Treated
            from control in block.Control
            orderby treated - control
            select (Value: treated - control, Weight: 1.0 / (block.Treated.Length + block.Control.Length))
        ).ToList();
        var variance = blocks.Sum(block =>
        {
            double n = block.Treated.Length + block.Control.Length;
            return block.Size / n / 12 * (n + 1 - (Ties(block.Treated) + Ties(block.Control)) / (n * (n - 1)));
        });
        var half = differences.Sum(difference => difference.Weight) / 2;
        var margin = 1.959963984540054 * Math.Sqrt(variance) + differences.Min(difference => difference.Weight) / 2;
        return new Estimate((At(half - 1e-9) + At(half + 1e-9)) / 2, At(half - margin), At(half + margin));

        double At(double rank)
        {
            var reached = 0.0;
            foreach (var (value, weight) in differences)
            {
                reached += weight;
                if (reached >= rank)
                    return value;
            }
            return double.NaN;
        }
    }

    /// <summary>
    /// From the treated patients' midranks, and the variance of a sum of ranks drawn without replacement.
    /// </summary>
    private static double VanElterenP(List<OracleBlock> blocks)
    {
        var excess = 0.0;
        var variance = 0.0;
        foreach (var block in blocks)
        {
            var ranks = block.Treated.Concat(block.Control).Select(outcome => (double)outcome).Ranks();
            excess += ranks.Take(block.Treated.Length).Sum(rank => rank - ranks.Average()) / ranks.Length;
            variance += block.Size * ranks.Variance() / (ranks.Length * ranks.Length);
        }
        return 2 * Normal.CDF(0, Math.Sqrt(variance), -Math.Abs(excess));
    }
}
