using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time a whole command, from the start of its process to its exit.</summary>
internal static class CommandRows
{
    public static Trial MillionEvents { get; } = new(1_000_000, Strata: 4, Decimals: null, Looks: 100);
    public static Trial PreciseOutcomes { get; } = new(20_000, Strata: 2, Decimals: 9, Looks: 20);
    public static Trial Simulated { get; } = new(600, Strata: 3, Decimals: 9, Looks: 20);

    public static IEnumerable<Comparison> Replay(ScratchFolder folder)
    {
        var log = MillionEvents.WriteLog(folder);
        var run = MillionEvents.MedianReplay(log, MillionEvents.WritePlan(folder));
        var parse = Runs.Median(_ => TimedProcess.Run(Checkout.Benchmarks(ParseOnly.Command, log)).Time);
        var tenth = MedianReplay(MillionEvents with { Patients = 100_000 }, folder);

        const string Work = "`replay` of 1,000,000 events: integer outcome, 4 strata, 100 looks";
        yield return Comparison.Within(Work, run.Time, "only parsing the file", parse, atMost: 4);
        yield return Comparison.Within("The same", run.Time, "100,000 events", tenth.Time, atMost: 12);
        yield return Comparison.Memory("Its peak memory", run.PeakBytes, underGigabytes: 1);
    }

    public static IEnumerable<Comparison> NineDecimals(ScratchFolder folder)
    {
        var run = MedianReplay(PreciseOutcomes, folder);
        var tenth = MedianReplay(PreciseOutcomes with { Patients = 2000 }, folder);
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
        var plan = Simulated.WritePlan(folder);
        yield return Comparison.Faster(
            "`simulate --plan`: 2,000 trials, 3 strata, 100 a cell, 20 looks",
            Runs.Median(_ => TimeSimulation(Checkout.Current, plan)),
            "2,000 single tests by the paper's sampling",
            2000 * NumPyReference.Times(perCell: 100).PaperSampling,
            atLeast: 4
        );
    }

    public static IEnumerable<Comparison> StartUp(ScratchFolder folder)
    {
        var options = "--arm treat --treatment 1 --control 0 --outcome re78 --subgroup re74 --cuts 0".Split(' ');
        string[] arguments = ["test", ReferenceFolder.File("data/nsw.csv"), .. options];
        var current = Checkout.Current.InstallTool(folder.File("current"));
        var baseline = Checkout.Baseline().InstallTool(folder.File("baseline"));
        var (currentTime, baselineTime) = Runs.InTurn(() => Time(current), () => Time(baseline), runs: 11);

        const string Work = "`test` on 445 patients, whole process, from the installed tool";
        yield return Comparison.Faster(Work, currentTime, "the baseline", baselineTime, atLeast: 2);

        TimeSpan Time(string tool) => TimedProcess.Run([tool, .. arguments]).Time;
    }

    public static TimeSpan TimeSimulation(Checkout checkout, string plan) =>
        TimedProcess.Run(checkout.TrialMonitor("simulate", "--plan", plan, "--trials", "2000", "--json")).Time;

    private static ProcessCost MedianReplay(Trial trial, ScratchFolder folder) =>
        trial.MedianReplay(trial.WriteLog(folder), trial.WritePlan(folder));
}
