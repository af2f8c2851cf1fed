namespace TrialMonitor.Tests;

/// <summary>The levels of looks after the hundredth, which come from a recursion in place of simulated paths.</summary>
public sealed class LateLookTests(ITestOutputHelper output)
{
    /// <summary>The patients in a cell of each stratum, at a thousandth of the trial.</summary>
    private static readonly Dictionary<string, Func<int, int[]>> Designs = new()
    {
        ["even"] = t => [10 + t, 10 + t, 10 + t],
        ["unequal"] = t => [10 + 55 * t / 10, 10 + 35 * t / 10, 10 + 6 * t / 10, 10 + 4 * t / 10],
        ["late stratum"] = t => [10 + t, 10 + t, t < 600 ? 0 : 10 + 2 * (t - 600)],
        ["stratum stops"] = t => [10 + t, 10 + t, 10 + Math.Min(t, 400)],
        ["eight strata"] = t => [.. Enumerable.Range(1, 8).Select(s => 10 + s * t / 4)],
        ["long gaps"] = t => [10 + t + 2000 * (t / 700), 10 + t, 10 + t + 500 * (t / 900)],
    };

    public static MatrixTheoryData<string, bool> Cases => new(Designs.Keys, [false, true]);

    [Theory]
    [InlineData("late stratum", true)]
    [InlineData("unequal", false)]
    public void Forward_paths_cross_about_as_often_as_alpha_was_spent(string design, bool byInformation) =>
        AssertCrossings(design, byInformation, SpendingFunction.OBrienFleming, looks: 200, new ForwardPaths(25_000));

    /// <summary>The source of the range on the methods page.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    [Trait("Run", "OnRequest")]
    public void So_they_do_over_five_hundred_looks_in_every_design(string design, bool byInformation) =>
        AssertCrossings(design, byInformation, SpendingFunction.OBrienFleming, looks: 500, new ForwardPaths(100_000));

    /// <summary>The levels are those that version 1.0.0 gave.</summary>
    [Fact]
    public void The_first_hundred_levels_are_kept_and_by_default_so_are_the_rest()
    {
        var simulated = new SpendingBoundary();
        var approximated = new SpendingBoundary { ApproximatesLateLooks = true };
        var levels = new List<(double Simulated, double Approximated)>();
        for (var k = 1; k <= 120; k++)
        {
            var strata = Cells(10 + k, 10 + 2 * k, 10 + Math.Min(k, 30));
            var spent = SpendingFunction.Pocock.Spent(0.05, k / 120.0);
            levels.Add((simulated.Next(strata, spent), approximated.Next(strata, spent)));
        }

        Samples.AssertClose(0.014918597551854403, levels[99].Simulated, 1e-12);
        Samples.AssertClose(0.017689997564770507, levels[119].Simulated, 1e-12);
        Assert.All(levels[..100], level => Assert.Equal(level.Simulated, level.Approximated));
        Assert.All(levels[100..], level => Assert.InRange(level.Approximated / level.Simulated, 0.8, 1.02));
    }

    [Fact]
    public void Restored_looks_lead_to_the_same_bits()
    {
        var looks = Enumerable
            .Range(1, 125)
            .Select(k => InformationBoundaryTests.Strata(k, 2 * k, k < 110 ? 0 : k - 100))
            .ToList();
        var uninterrupted = new InformationBoundary();
        var levels = looks.Select((strata, k) => uninterrupted.Next(strata, Spent(k))).ToList();
        foreach (var restart in (int[])[99, 100, 101, 115])
        {
            var boundary = new InformationBoundary();
            for (var k = 0; k < restart; k++)
                boundary.Restore(looks[k], Spent(k), levels[k]);
            Assert.Equal(
                levels[restart..],
                looks[restart..].Select((strata, i) => boundary.Next(strata, Spent(restart + i)))
            );
        }

        static double Spent(int look) => SpendingFunction.OBrienFleming.Spent(0.05, (look + 1) / 125.0);
    }

    [Fact]
    public void Any_late_looks_get_a_positive_level_within_the_total()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 25; trial++)
        {
            var boundary = new InformationBoundary();
            var total = Math.Pow(10, -2 - random.NextDouble() * Pick(2, 40));
            for (var k = 1; k <= 100; k++)
                boundary.Restore(InformationBoundaryTests.Strata(k, k), total * (k / 100.0), total / 10);
            for (var look = 0; look < 12 && total < 0.9; look++)
            {
                var strata = Enumerable
                    .Range(0, Pick(2, 3, 50))
                    .Select(s => new EffectInformation(s + Pick(0, 100), Pick(1e-9, 100, 1e6), Pick(1, 100))
                    {
                        Removals = Pick(0, 100 * look),
                    });
                total = Math.Min(0.9999999, Pick(Math.BitIncrement(total), total * 1.001, total * 100));
                Assert.InRange(boundary.Next([.. strata], total), double.Epsilon, total);
            }
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    private static StratumInformation[] Cells(params int[] perCell) =>
        [
            .. perCell
                .Select((n, s) => new StratumInformation(s, n, n, 0.04 / n, 0.04 / n))
                .Where(stratum => stratum.Treated > 0),
        ];

    /// <summary>The approximation may leave up to a tenth of the alpha unspent, and may not overspend.</summary>
    private void AssertCrossings(
        string design,
        bool byInformation,
        SpendingFunction function,
        int looks,
        ForwardPaths paths
    )
    {
        var information = new InformationBoundary();
        var cellSizes = new SpendingBoundary { ApproximatesLateLooks = true };
        for (var k = 1; k <= looks; k++)
        {
            var sizes = Designs[design](1000 * k / looks);
            var spent = function.Spent(0.05, (double)k / looks);
            if (byInformation)
                paths.Look(
                    InformationBoundaryTests.Strata(sizes),
                    information.Next(InformationBoundaryTests.Strata(sizes), spent)
                );
            else
                paths.Look(Cells(sizes), cellSizes.Next(Cells(sizes), spent));
        }
        var expected = 0.05 - cellSizes.Withheld;
        var error = 3 * Math.Sqrt(expected / paths.Count);
        output.WriteLine(
            $"{design}, by information {byInformation}: {paths.Crossed:F4} crossed, and {expected:F4} should."
        );
        Assert.InRange(paths.Crossed, 0.9 * expected - error, expected + error);
    }
}
