using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time a whole command, from the start of its process to its exit.</summary>
internal static class CommandRows
{
    public static IEnumerable<Comparison> Replay(ScratchFolder folder)
    {
        var large = new Trial(1_000_000, Strata: 4, Decimals: null, Looks: 100);
        var small = large with { Patients = 100_000 };
        var log = large.WriteLog(folder);
        var run = large.Replay(log, large.WritePlan(folder));
        var parse = Child.Median(Checkout.Benchmarks(ParseOnly.Command, log));
        yield return Comparison.Within(
            "`replay` of 1,000,000 events: integer outcome, 4 strata, 100 looks",
            run.Time,
            "only parsing the file",
            parse.Time,
            atMost: 4
        );
        yield return Comparison.Within("The same", run.Time, "100,000 events", small.Replay(folder).Time, atMost: 12);
        yield return Comparison.Memory("Its peak memory", run.PeakBytes, underGigabytes: 1);
    }

    public static IEnumerable<Comparison> NineDecimals(ScratchFolder folder)
    {
        var large = new Trial(20_000, Strata: 2, Decimals: 9, Looks: 20);
        var small = large with { Patients = 2000 };
        var run = large.Replay(folder);
        var tenth = small.Replay(folder);
        yield return new Comparison(
            "`replay` of 20,000 patients: 9 decimals, 2 strata, 20 looks",
            Comparison.Show(run.Time),
            $"2,000 patients: {Comparison.Show(tenth.Time)}"
        );
        yield return Comparison.Memory("Its peak memory", run.PeakBytes, underGigabytes: 2) with
        {
            Against = $"2,000 patients: {Comparison.Show(tenth.PeakBytes)}",
        };
    }

    public static IEnumerable<Comparison> Simulate(ScratchFolder folder)
    {
        var plan = new Trial(600, Strata: 3, Decimals: 9, Looks: 20).WritePlan(folder);
        yield return Comparison.Faster(
            "`simulate --plan`: 2,000 trials, 3 strata, 100 a cell, 20 looks",
            Child.Median(Checkout.TrialMonitor("simulate", "--plan", plan, "--trials", "2000", "--json")).Time,
            "2,000 single tests by the paper's sampling",
            2000 * Checkout.Baselines(perCell: 100).PaperSampling,
            atLeast: 4
        );
    }
}
