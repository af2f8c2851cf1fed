using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>Seeded histories of adds, corrections and removals, tested in batches of any size.</summary>
public sealed class ExactnessTests
{
    private const long Largest = 999_999_999_999_999_999;

    /// <summary>Each draws a positive outcome. On the additive scale every other history negates some.</summary>
    private static readonly Dictionary<string, Func<Random, long>> Shapes = new()
    {
        ["heavy ties"] = random => random.Next(1, 7),
        ["ties at nine decimals"] = random => random.Next(1, 400) * 1_000_000_000L,
        ["continuous"] = random => random.NextInt64(1, 4_000_000_000),
        ["outliers"] = random => random.Next(12) == 0 ? random.NextInt64(1, Largest) : random.Next(1, 2000),
        ["eighteen digits"] = random => Largest - random.Next(300),
        ["equal ratios across 2^53"] = random =>
            random.Next(1, 9) * (random.Next(2) == 0 ? 1 : 111_111_111_111_111_111),
    };

    public static MatrixTheoryData<string, Scale> Cases => new(Shapes.Keys, [Scale.Additive, Scale.Ratio]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void U_and_every_h_equal_the_four_loop_brute_force(string shape, Scale scale)
    {
        var tests = 0;
        var rebuilds = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var history = new History(seed, strata: 2 + seed % 6, scale, Shapes[shape]);
            for (var batch = 0; batch < 25; batch++)
            {
                history.Change(history.Random.Next(4) == 0 ? 30 : history.Random.Next(4), aimPerCell: 7);
                if (history.Random.Next(20) == 0)
                    history.Sample.Release();
                var minPerCell = history.Random.Next(10) == 0 ? 5 : 2;
                var result = history.Sample.Test(minPerCell);
                ProjectionOracle.AssertAgrees(history.Sample, result, history.Patients, cells =>
                    ProjectionOracle.FourLoops(cells, scale)
                );
                Assert.Equal(Numbers(history.Shuffled().Test(minPerCell)), Numbers(result));
                tests += result.Pairs.Count > 0 ? 1 : 0;
            }
            rebuilds += history.Sample.Rebuilds;
        }
        Assert.InRange(rebuilds, 20, tests - 100);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Cells_large_enough_for_many_slabs_and_threads_stay_exact(string shape, Scale scale)
    {
        var history = new History(seed: 1, strata: 2, scale, Shapes[shape]);
        history.Change(2400, aimPerCell: 420);
        history.Sample.Test();
        foreach (var changes in (int[])[200, 1, 25, 3])
        {
            history.Change(changes, aimPerCell: 420);
            history.Sample.Test();
        }
        ProjectionOracle.AssertAgrees(history.Sample, history.Sample.Test(), history.Patients, cells =>
            ProjectionOracle.Sorting(cells, scale)
        );
        if (shape == "continuous")
            Assert.Equal(2, history.Sample.Rebuilds);
    }

    /// <summary>
    /// Large batches of coarse outcomes are counted on a grid, and small ones update sorted differences.
    /// </summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 250_000)]
    public void Coarse_outcomes_stay_exact_whichever_way_they_are_ranked(int strata, long spacing)
    {
        var history = new History(seed: 1, strata, Scale.Additive, random => spacing * random.Next(1, 60));
        var onGrid = 0;
        foreach (var changes in (int[])[400 * strata, 200, 40, 1, 100])
        {
            history.Change(changes, aimPerCell: 70);
            ProjectionOracle.AssertAgrees(history.Sample, history.Sample.Test(), history.Patients, cells =>
                ProjectionOracle.Sorting(cells, Scale.Additive)
            );
            onGrid += history.Sample.MemoryHeld == 0 ? 1 : 0;
        }
        Assert.InRange(onGrid, 3, 5);
        Assert.InRange(history.Sample.Rebuilds, 0, 1);
    }

    /// <summary>
    /// The last patients fill the last slot that a stored difference can name, and then pass it.</summary>
    [Fact]
    public void A_cell_may_hold_more_than_65535_distinct_outcomes()
    {
        var history = new History(seed: 2, strata: 2, Scale.Additive, random => random.NextInt64(Largest));
        foreach (
            var (stratum, arm, count) in new[]
            {
                (0, Arm.Treated, 3),
                (0, Arm.Control, 65_531),
                (1, Arm.Treated, 2),
                (1, Arm.Control, 2),
            }
        )
        {
            for (var i = 0; i < count; i++)
                history.Add(stratum, arm);
        }
        history.Sample.Test();
        foreach (var (added, rebuilds) in new[] { (1, 2), (1, 2), (10, 3) })
        {
            for (var i = 0; i < added; i++)
                history.Add(0, Arm.Control);
            history.Add(1, Arm.Treated);
            ProjectionOracle.AssertAgrees(history.Sample, history.Sample.Test(), history.Patients, cells =>
                ProjectionOracle.FourLoops(cells, Scale.Additive)
            );
            Assert.Equal(rebuilds, history.Sample.Rebuilds);
        }
    }

    [Fact]
    public void Copying_every_patient_changes_no_U_even_when_quadruples_pass_2_to_the_63()
    {
        const int Copies = 40_000;
        long[][] cells =
        [
            [1, 2, 5],
            [1, 3, 3],
            [2, 4, 9],
            [0, 1, 4],
        ];
        var copied = Array.ConvertAll(cells, cell =>
            Enumerable.Repeat(cell, Copies).SelectMany(outcomes => outcomes).ToArray()
        );
        var sample = Samples.Of((copied[0], copied[1]), (copied[2], copied[3]));
        var points = ProjectionOracle.FourLoops(cells, Scale.Additive);

        Assert.Equal(points[0].Sum() / 162.0, sample.Test().Pairs[0].U, 15);
        Assert.Equal(
            points[3][2] * (Int128)Copies * Copies * Copies,
            sample.Projection(1, Arm.Control, 4, 0).Numerator
        );
        sample.Remove(1, Arm.Control, 4);
        sample.Test();
        Assert.InRange(sample.MemoryHeld, sample.MemoryNeeded(2), 200);
    }

    private static string Numbers(HeterogeneityResult result) =>
        JsonSerializer.Serialize(
            new object?[]
            {
                result.Status,
                result.Pairs,
                result.Uh,
                result.P,
                result.PSmallSample,
                result.MaxStatistic,
                result.LikelihoodRatio,
                result.LogEValue(0.2),
                result.Strata.Select(stratum => stratum with { TreatedRemovals = 0, ControlRemovals = 0 }),
            }
        );

    private sealed class History(int seed, int strata, Scale scale, Func<Random, long> shape)
    {
        public Random Random { get; } = new(seed);

        public StratifiedSample Sample { get; } = new(strata, scale);

        public List<Patient> Patients { get; } = [];

        public void Add(int stratum, Arm arm)
        {
            var sign = scale == Scale.Additive && seed % 2 == 1 && Random.Next(2) == 0 ? -1 : 1;
            Patients.Add(new Patient(stratum, arm, sign * shape(Random)));
            Sample.Add(stratum, arm, Patients[^1].Outcome);
        }

        public void Change(int changes, int aimPerCell)
        {
            for (var i = 0; i < changes; i++)
            {
                if (Patients.Count == 0 || Random.Next(10) < (Patients.Count < 2 * strata * aimPerCell ? 8 : 2))
                {
                    Add(Random.Next(strata), (Arm)Random.Next(2));
                    continue;
                }
                var patient = Patients[Random.Next(Patients.Count)];
                Patients.Remove(patient);
                Sample.Remove(patient.Stratum, patient.Arm, patient.Outcome);
                if (Random.Next(2) == 0)
                    Add(patient.Stratum, patient.Arm);
            }
        }

        public StratifiedSample Shuffled()
        {
            var sample = new StratifiedSample(strata, scale);
            foreach (var patient in Patients.OrderBy(_ => Random.Next()))
                sample.Add(patient.Stratum, patient.Arm, patient.Outcome);
            return sample;
        }
    }
}
