namespace TrialMonitor.Tests;

public sealed class InformationBoundaryTests
{
    private static readonly Dictionary<string, Func<int, int[]>> Designs = new()
    {
        ["unequal"] = k => [55 * k, 35 * k, 6 * k, 4 * k],
        ["late stratum"] = k => [10 * k, 10 * k, k < 6 ? 0 : 30 * (k - 5)],
        ["stratum stops, stratum leaves"] = k => [20 * k, 20 * Math.Min(k, 4), k is > 5 and < 9 ? 0 : 9 * k],
    };

    public static TheoryData<string> DesignNames => [.. Designs.Keys];

    public static EffectInformation[] Strata(params int[] information) =>
        [.. information.Select((n, s) => new EffectInformation(s, n, n)).Where(stratum => stratum.Observations > 0)];

    [Theory]
    [MemberData(nameof(DesignNames))]
    public void Plain_forward_paths_cross_as_often_as_alpha_was_spent(string name)
    {
        var boundary = new InformationBoundary();
        var paths = new ForwardPaths(100_000);
        for (var k = 1; k <= 12; k++)
        {
            var strata = Strata(Designs[name](k));
            var spent = SpendingFunction.Pocock.Spent(0.05, k / 12.0);
            paths.Look(strata, boundary.Next(strata, spent));
            Assert.Equal(spent, paths.Crossed, tolerance: 3 * Math.Sqrt(spent / paths.Count));
        }
    }

    [Fact]
    public void Information_that_falls_without_removals_counts_as_unchanged()
    {
        var boundary = new InformationBoundary();
        boundary.Next(Strata(50, 80), 0.02);
        Samples.AssertClose(0.05, boundary.Next([new(0, 30, 55), new(1, 70, 85)], 0.05), 0.005);
    }

    /// <summary>
    /// As when test data are retracted: the second look is then independent, and the third follows from it.
    /// </summary>
    [Fact]
    public void Information_that_was_removed_is_forgotten()
    {
        var replaced = new InformationBoundary();
        var fresh = new InformationBoundary();
        replaced.Next(Strata(500, 500), 1e-4);
        fresh.Restore(Strata(1, 1), 1e-4, level: 0);
        foreach (var (size, alpha) in new[] { (20, 0.02), (80, 0.05) })
        {
            var strata = Array.ConvertAll(Strata(size, size), stratum => stratum with { Removals = 500 });
            Samples.AssertClose(fresh.Next(strata, alpha), replaced.Next(strata, alpha), 0.02);
        }
    }

    [Fact]
    public void A_look_without_information_is_refused()
    {
        Assert.Throws<ArgumentException>(() => new InformationBoundary().Next(Strata(5), 0.05));
        Assert.Throws<ArgumentException>(() => new InformationBoundary().Next([new(0, 1, 1), new(1, 0, 1)], 0.05));
        Assert.Throws<ArgumentException>(() =>
            new InformationBoundary().Next([new(0, 1, 1), new(1, double.NaN, 1)], 0.05)
        );
    }
}
