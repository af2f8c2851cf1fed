using System.Globalization;
using MathNet.Numerics.Distributions;
using Look = (IncrementalStats.StratumInformation[] Strata, double CumulativeAlpha);

namespace TrialMonitor.Tests;

public sealed class BoundaryTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Look[]> Designs = new()
    {
        ["late stratum"] = Design(18, SpendingFunction.OBrienFleming, k =>
            [10 * k, 10 * k, k < 9 ? 0 : 10 + (k - 9) * 4]
        ),
        ["stratum stops, stratum leaves"] = Design(12, SpendingFunction.Pocock, k =>
            [20 * k, 20 * Math.Min(k, 4), k is > 5 and < 9 ? 0 : 9 * k]
        ),
        ["no stratum in common"] = Design(4, SpendingFunction.Pocock, k =>
            k < 3 ? [10 * k, 10 * k, 0, 0] : [0, 0, 10 * k, 10 * k]
        ),
        ["cells shrink"] = Design(8, SpendingFunction.Power(1), k => [k == 5 ? 25 : 10 * k, k > 6 ? 50 : 10 * k]),
        ["one of twenty strata is tiny"] = Design(6, SpendingFunction.Pocock, k =>
            [9 + k, .. Enumerable.Repeat(60 * k, 19)]
        ),
        ["500 looks, uneven"] = Design(500, SpendingFunction.Pocock, k => [10 + (k + 1) / 2, 10 + k / 2]),
    };

    public enum Model
    {
        CellSizes,
        CellSizesApproximated,
        Information,
    }

    public static TheoryData<string> DesignNames => [.. Designs.Keys];

    [Theory]
    [InlineData(Model.CellSizes)]
    [InlineData(Model.Information)]
    public void Two_strata_that_grow_evenly_get_rpacts_levels(Model model)
    {
        var rows = File.ReadLines(Repository.Reference("reference/rpact-boundaries.csv"))
            .Skip(1)
            .Select(line => line.Split(','));
        var worst = 0.0;
        foreach (
            var design in rows.GroupBy(row => (Name: row[0], Gamma: row[1], Alpha: Number(row[2]), Schedule: row[3]))
        )
        {
            var function = design.Key.Name switch
            {
                "asOF" => SpendingFunction.OBrienFleming,
                "asP" => SpendingFunction.Pocock,
                "asKD" => SpendingFunction.Power(Number(design.Key.Gamma)),
                _ => SpendingFunction.HwangShihDecani(Number(design.Key.Gamma)),
            };
            var next = Boundary(model);
            foreach (
                var (fraction, cumulative, level) in design.Select(row =>
                    (Number(row[5]), Number(row[6]), Number(row[8]))
                )
            )
            {
                var spent = function.Spent(design.Key.Alpha, fraction);
                var perCell = (int)Math.Round(600 * fraction);
                Assert.Equal(cumulative, spent, tolerance: 1e-7);
                var actual = next(Strata(perCell, perCell), spent);
                Samples.AssertClose(level, actual, 0.02);
                worst = Math.Max(worst, Math.Abs(actual / level - 1));
            }
        }
        output.WriteLine($"The largest relative difference from rpact is {worst:P2}.");
    }

    [Theory]
    [MemberData(nameof(DesignNames))]
    public void Plain_forward_paths_cross_as_often_as_alpha_was_spent(string name)
    {
        var looks = Designs[name];
        var boundary = new SpendingBoundary();
        var paths = new ForwardPaths(looks.Length > 100 ? 30_000 : 100_000);
        var allowance = new AdaptationAllowance();
        var offered = 0.0;
        var expected = 0.0;
        foreach (var (strata, cumulativeAlpha) in looks)
        {
            var look = new CellSizeLook(strata);
            expected += (cumulativeAlpha - offered) / allowance.For(look);
            offered = cumulativeAlpha;
            allowance.Record(look);
            paths.Look(strata, boundary.Next(strata, cumulativeAlpha));
            Assert.Equal(expected, paths.Crossed, tolerance: 3 * Math.Sqrt(expected / paths.Count) + 2.0 / paths.Count);
        }
        output.WriteLine($"{paths.Crossed:F4} of {paths.Count} paths crossed, and {expected:F4} should.");
        Assert.Equal(name is "stratum stops, stratum leaves" or "one of twenty strata is tiny", expected < 0.04999);
        Assert.Equal(0.05 - expected, boundary.Withheld, 1e-12);
    }

    /// <summary>
    /// Two even strata are a random walk, whose density among the uncrossed paths is carried forward on a grid.
    /// </summary>
    [Theory]
    [InlineData(false, Model.CellSizes)]
    [InlineData(true, Model.CellSizes)]
    [InlineData(false, Model.CellSizesApproximated)]
    [InlineData(true, Model.Information)]
    public void Five_hundred_looks_spend_all_the_alpha_and_no_more(bool pocock, Model model)
    {
        const double Spacing = 0.1;
        const int Middle = 900;
        const int Reach = 60;
        var function = pocock ? SpendingFunction.Pocock : SpendingFunction.OBrienFleming;
        var nextLevel = Boundary(model);
        var step = Enumerable
            .Range(-Reach, 2 * Reach + 1)
            .Select(i => Normal.PDF(0, 1, i * Spacing) * Spacing)
            .ToArray();
        var mass = new double[2 * Middle + 1];
        mass[Middle] = 1;
        for (var k = 1; k <= 500; k++)
        {
            var edge =
                -Normal.InvCDF(0, Math.Sqrt(k), nextLevel(Strata(k, k), function.Spent(0.05, k / 500.0)) / 2) / Spacing;
            var next = new double[mass.Length];
            for (var i = Reach; i < mass.Length - Reach; i++)
            {
                for (var j = 0; j < step.Length; j++)
                    next[i] += mass[i - Reach + j] * step[j];
                next[i] *= Math.Clamp(edge - Math.Abs(i - Middle) + 0.5, 0, 1);
            }
            mass = next;
        }
        Assert.Equal(0.05, 1 - mass.Sum(), tolerance: 0.0003);
    }

    [Theory]
    [InlineData("late stratum")]
    [InlineData("cells shrink")]
    [InlineData("stratum stops, stratum leaves")]
    public void Restored_looks_lead_to_the_same_bits(string name)
    {
        var looks = Designs[name];
        var uninterrupted = new SpendingBoundary();
        var levels = Array.ConvertAll(looks, look => uninterrupted.Next(look.Strata, look.CumulativeAlpha));
        for (var restart = 1; restart < looks.Length; restart++)
        {
            var boundary = new SpendingBoundary();
            for (var k = 0; k < restart; k++)
                boundary.Restore(looks[k].Strata, looks[k].CumulativeAlpha, levels[k]);
            Assert.Equal(
                levels[restart..],
                looks[restart..].Select(look => boundary.Next(look.Strata, look.CumulativeAlpha))
            );
            Assert.Equal(uninterrupted.Withheld, boundary.Withheld);
        }
    }

    [Fact]
    public void A_final_look_at_unchanged_data_gets_the_whole_alpha_and_then_nothing_is_left()
    {
        var boundary = new SpendingBoundary();
        Assert.Equal(0.02, boundary.Next(Strata(50, 80, 20), 0.02));
        Samples.AssertClose(0.05, boundary.Next(Strata(50, 80, 20), 0.05), 0.005);
        Assert.Equal(0, boundary.Next(Strata(60, 90, 30), 0.05));
        Assert.Equal(0, boundary.Next(Strata(70, 90, 30), 0.01));
    }

    /// <summary>
    /// The exact level comes from integrating the bivariate normal density, with correlation √0.99, in SciPy.
    /// </summary>
    [Fact]
    public void Levels_near_1e_15_keep_their_relative_accuracy()
    {
        var boundary = new SpendingBoundary();
        Assert.Equal(1e-15, boundary.Next(Strata(990, 990), 1e-15));
        Samples.AssertClose(1.2586e-15, boundary.Next(Strata(1000, 1000), 1.5e-15), 0.02);
    }

    [Fact]
    public void Looks_whose_outcomes_were_all_corrected_count_as_independent()
    {
        var boundary = new SpendingBoundary();
        boundary.Next(Strata(50, 50), 0.03);
        var corrected = Array.ConvertAll(Strata(50, 50), stratum =>
            stratum with
            {
                TreatedRemovals = 50,
                ControlRemovals = 50,
            }
        );
        Samples.AssertClose(0.02 / 0.97, boundary.Next(corrected, 0.05), 0.01);
    }

    [Fact]
    public void A_look_without_variance_is_treated_as_if_all_patients_varied_alike()
    {
        var separated = new SpendingBoundary();
        var ordinary = new SpendingBoundary();
        separated.Next(
            Array.ConvertAll(Strata(10, 30), stratum => stratum with { TreatedVariance = 0, ControlVariance = 0 }),
            0.02
        );
        ordinary.Next(Strata(10, 30), 0.02);
        Samples.AssertClose(ordinary.Next(Strata(20, 35), 0.05), separated.Next(Strata(20, 35), 0.05), 1e-3);
    }

    [Fact]
    public void Strata_that_allocate_differently_spend_less_by_the_cube_root_of_the_spread()
    {
        Assert.Equal(0.04, new SpendingBoundary().Next([new(0, 200, 25, 1, 1), new(1, 80, 10, 1, 1)], 0.04));
        Assert.Equal(0.04, new SpendingBoundary().Next([new(0, 55, 45, 1, 1), new(1, 45, 55, 1, 1)], 0.04));
        Assert.Equal(0.02, new SpendingBoundary().Next([new(0, 200, 25, 1, 1), new(1, 100, 100, 1, 1)], 0.04), 15);
    }

    /// <summary>The first look spends next to nothing, so the second's level is its alpha over the allowance.</summary>
    [Theory]
    [InlineData(new[] { 100, 100, 100 }, new[] { 200, 190, 100 }, 1.5)]
    [InlineData(new[] { 100, 100, 100, 100, 100, 100 }, new[] { 160, 160, 160, 160, 160, 100 }, 2.25)]
    [InlineData(new[] { 100, 100, 100 }, new[] { 103, 103, 100 }, 1)]
    [InlineData(new[] { 100, 100, 0 }, new[] { 200, 200, 30 }, 1)]
    [InlineData(new[] { 100, 100 }, new[] { 300, 100 }, 1)]
    public void A_stratum_that_clearly_stalls_among_three_or_more_lowers_the_level(
        int[] first,
        int[] second,
        double allowance
    )
    {
        var boundary = new SpendingBoundary();
        boundary.Next(Strata(first), 1e-12);
        Assert.Equal(0.05 / allowance, boundary.Next(Strata(second), 0.05), 9);
    }

    [Fact]
    public void Any_sequence_of_looks_gets_a_positive_level_within_the_total()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            var boundary = new SpendingBoundary();
            var spent = 0.0;
            var total = Math.Pow(10, -random.NextDouble() * Pick(2, 20, 280));
            for (var look = 0; look < 6; look++)
            {
                var strata = Enumerable
                    .Range(0, 6)
                    .Where(s => s < 2 || random.Next(2) == 0)
                    .Select(s => new StratumInformation(
                        s,
                        Pick(2, 10, 1_000_000),
                        Pick(2, 10, 11),
                        Pick(0, 1e-40, 1e-3),
                        Pick(0, 1e-5, 0.1)
                    ));
                Assert.InRange(boundary.Next([.. strata], total), total > spent ? double.Epsilon : 0, total);
                spent = total;
                total = Math.Min(0.9999999, Pick(Math.BitIncrement(total), total * 1.001, total * 100));
            }
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    [Fact]
    public void Every_spending_function_rises_from_zero_to_alpha() =>
        Assert.All(
            [
                SpendingFunction.OBrienFleming,
                SpendingFunction.Pocock,
                SpendingFunction.Power(1e-3),
                SpendingFunction.Power(500),
                .. new[] { -5000, -4, 0, 1e-7, 3, 5000 }.Select(SpendingFunction.HwangShihDecani),
            ],
            function =>
            {
                var spent = Enumerable.Range(0, 1200).Select(i => function.Spent(0.05, i / 1000.0)).ToArray();
                Assert.Equal(spent.Order(), spent);
                Assert.Equal((0, 0.05), (spent[0], spent[1000]));
            }
        );

    private static Func<StratumInformation[], double, double> Boundary(Model model)
    {
        if (model != Model.Information)
            return new SpendingBoundary { ApproximatesLateLooks = model == Model.CellSizesApproximated }.Next;
        var boundary = new InformationBoundary();
        return (strata, alpha) =>
            boundary.Next([.. strata.Select(s => new EffectInformation(s.Stratum, s.Treated, s.Treated))], alpha);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static StratumInformation[] Strata(params int[] perCell) =>
        [
            .. perCell
                .Select((n, s) => new StratumInformation(s, n, n, 0.04 / n, 0.04 / n))
                .Where(stratum => stratum.Treated > 0),
        ];

    /// <summary>
    /// Allocation drifts towards the treated arm, whose variance differs by stratum and from look to look.
    /// </summary>
    private static Look[] Design(int looks, SpendingFunction function, Func<int, int[]> perCell) =>
        [
            .. Enumerable
                .Range(1, looks)
                .Select(k =>
                    (
                        Array.ConvertAll(Strata(perCell(k)), stratum =>
                            stratum with
                            {
                                Treated = stratum.Treated + stratum.Treated * k / looks,
                                TreatedVariance = stratum.TreatedVariance * (1 + stratum.Stratum % 3 + 1.0 / k),
                            }
                        ),
                        function.Spent(0.05, (double)k / looks)
                    )
                ),
        ];
}
