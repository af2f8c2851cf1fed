using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time what grows with the length of a trial: its looks, and corrections after an alert.</summary>
internal static class LongTrialRows
{
    public static IEnumerable<Comparison> ManyLooks(ScratchFolder folder)
    {
        var trial = new Trial(4000, Strata: 3, Decimals: 1, Looks: 1000) { Endpoints = 6 };
        var log = trial.WriteLog(folder);
        yield return Compare("`replay` with 1,000 looks: 6 endpoints, 4,000 patients, the paper's statistic", trial);
        yield return Compare("The same, `weighted`", trial with { Weighted = true });

        Comparison Compare(string work, Trial thousand)
        {
            var (many, few) = Runs.InTurn(() => Time(thousand), () => Time(thousand with { Looks = 100 }));
            return Comparison.Within(work, many, "100 looks", few, atMost: 10);
        }

        TimeSpan Time(Trial timed) => timed.Replay(Checkout.Current, log, timed.WritePlan(folder)).Time;
    }

    /// <summary>Each checkout runs once, because the first release takes minutes.</summary>
    public static IEnumerable<Comparison> DailyLooks(ScratchFolder folder)
    {
        var trial = new Trial(20_000, Strata: 3, Decimals: 1, Looks: 1095)
        {
            Endpoints = 6,
            Factors = 5,
            DailyLooks = true,
        };
        var log = trial.WriteLog(folder);
        var plan = trial.WritePlan(folder);
        yield return Comparison.Faster(
            "Three years of daily looks: 30 analyses, 20,000 patients, processor time",
            trial.Replay(Checkout.Current, log, plan).ProcessorTime,
            "the baseline",
            trial.Replay(Checkout.Baseline(), log, plan).ProcessorTime,
            atLeast: 10
        );
    }

    public static IEnumerable<Comparison> Corrections(ScratchFolder folder)
    {
        var (corrections, fromScratch) = Runs.InTurn(
            () => new AlertedTrial(folder).TimeCorrections(),
            () => Kernels.Measure(nameof(Kernels.FromScratch), new Shape(2, 5000, Decimals: 9), iterations: 1)
        );
        yield return Comparison.Within(
            "200 corrections in one request after an alert: 20,000 patients, 9 decimals",
            corrections,
            "one test from scratch",
            fromScratch,
            atMost: 2
        );
    }
}
