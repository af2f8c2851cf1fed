using System.Globalization;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Times the same work with this checkout and with an earlier one, in turn, to show what got slower.</summary>
internal static class BaselineRows
{
    private const double Tolerance = 1.1;

    /// <summary>Single runs differ by more than the tolerance, so it takes many to see past them.</summary>
    private const int RunsOfEach = 9;

    public static IEnumerable<Comparison> Library(ScratchFolder folder)
    {
        var current = Checkout.Current.BenchmarksWithOwnLibrary(folder.File("current"));
        var baseline = Checkout.Baseline().BenchmarksWithOwnLibrary(folder.File("baseline"));
        foreach (var name in KernelRows.Timings.Keys)
            yield return Compare($"`{name}`", () => Time(current, name), () => Time(baseline, name));

        static TimeSpan Time(string[] benchmarks, string name)
        {
            var ticks = TimedProcess.Run([.. benchmarks, KernelRows.Command, name]).Output;
            return TimeSpan.FromTicks(long.Parse(ticks, CultureInfo.InvariantCulture));
        }
    }

    public static IEnumerable<Comparison> Commands(ScratchFolder folder)
    {
        yield return CompareReplays("`replay`", CommandRows.MillionEvents, folder);
        yield return CompareReplays("`precise`", CommandRows.PreciseOutcomes, folder);

        var plan = CommandRows.Simulated.WritePlan(folder);
        yield return Compare("`simulate`", checkout => () => CommandRows.TimeSimulation(checkout, plan));
    }

    public static IEnumerable<Comparison> Service(ScratchFolder folder)
    {
        yield return Compare("`restart`", checkout => new StoredTrial(checkout, folder).TimeRestart);
        using var topic = new FullTopic();
        yield return Compare("`kafka`", checkout => () => topic.TimeJournalling(checkout, folder));
    }

    private static Comparison CompareReplays(string work, Trial trial, ScratchFolder folder)
    {
        var log = trial.WriteLog(folder);
        var plan = trial.WritePlan(folder);
        return Compare(work, checkout => () => trial.Replay(checkout, log, plan).Time);
    }

    private static Comparison Compare(string work, Func<Checkout, Func<TimeSpan>> prepare) =>
        Compare(work, prepare(Checkout.Current), prepare(Checkout.Baseline()));

    private static Comparison Compare(string work, Func<TimeSpan> current, Func<TimeSpan> baseline)
    {
        var (currentTime, baselineTime) = Runs.InTurn(current, baseline, RunsOfEach);
        return Comparison.Within(work, currentTime, "the baseline", baselineTime, Tolerance);
    }
}
