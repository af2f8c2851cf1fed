using IncrementalStats;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time the weighted test, blocks and the score tests, in this process.</summary>
internal static class ScaleRows
{
    public static IEnumerable<Comparison> Hazard(ScratchFolder folder)
    {
        var sample = new SurvivalSample(ScoreTestTrial.Strata);
        foreach (var patient in ScoreTestTrial.Patients)
            sample.Add(patient.Stratum, patient.Arm, patient.Days, patient.HadEvent);

        const string Work = "A `hazard` look: 10,000 patients, 4 strata, times in days";
        yield return AgainstR(Work, Look, "`coxph`", RModels.Hazard, folder, atLeast: 50);

        ScoreTestResult Look()
        {
            var patient = ScoreTestTrial.Patients[0];
            sample.Remove(patient.Stratum, patient.Arm, patient.Days, patient.HadEvent);
            sample.Add(patient.Stratum, patient.Arm, patient.Days, patient.HadEvent);
            return sample.Test();
        }
    }

    public static IEnumerable<Comparison> Odds(ScratchFolder folder)
    {
        var sample = new CategorySample(ScoreTestTrial.Strata, Scale.Odds);
        foreach (var patient in ScoreTestTrial.Patients)
            sample.Add(patient.Stratum, patient.Arm, patient.HadEvent ? 1 : 0);

        yield return AgainstR("An `odds` look of that size, binary", Look, "`glm`", RModels.Odds, folder, atLeast: 500);

        ScoreTestResult Look()
        {
            var patient = ScoreTestTrial.Patients[0];
            sample.Remove(patient.Stratum, patient.Arm, patient.HadEvent ? 1 : 0);
            sample.Add(patient.Stratum, patient.Arm, patient.HadEvent ? 1 : 0);
            return sample.Test();
        }
    }

    public static IEnumerable<Comparison> Periods()
    {
        var shape = new Shape(3, 500, Decimals: 9);
        var (blocked, plain) = Runs.InTurn(
            () => TimeFromScratch(shape, periods: 10, BothPValues),
            () => TimeFromScratch(shape, periods: 1, BothPValues)
        );
        yield return Comparison.Within(
            "The exact test, 500 a cell, in 10 periods",
            blocked,
            "without",
            plain,
            atMost: 1
        );

        static double BothPValues(HeterogeneityResult result) => result.P + result.PWeighted;
    }

    public static IEnumerable<Comparison> ManyStrata()
    {
        var (fifty, ten) = Runs.InTurn(() => Time(strata: 50), () => Time(strata: 10), runs: 9);
        yield return Comparison.Within(
            "`p_weighted` alone: 50 strata of 100 a cell",
            fifty,
            "10 strata",
            ten,
            atMost: 20
        );

        static TimeSpan Time(int strata) =>
            TimeFromScratch(new Shape(strata, 100, Decimals: 9), periods: 1, result => result.PWeighted);
    }

    private static TimeSpan TimeFromScratch(Shape shape, int periods, Func<HeterogeneityResult, double> read)
    {
        var random = new Random(1);
        var outcomes = Enumerable.Range(0, 2 * shape.Strata * shape.PerCell).Select(_ => shape.Draw(random)).ToArray();
        var blocks = Enumerable.Range(0, periods).Select(period => $"{period}").ToArray();
        return Calls.MedianTime(() =>
        {
            var sample = new StratifiedSample(shape.Strata);
            for (var patient = 0; patient < outcomes.Length; patient++)
            {
                var arm = (Arm)(patient / shape.Strata % 2);
                sample.Add(patient % shape.Strata, arm, outcomes[patient], blocks[patient * periods / outcomes.Length]);
            }

            return read(sample.Test());
        });
    }

    /// <summary>Like R's two fits, a look ends with the p-value, the common effect and each stratum's effect.</summary>
    private static Comparison AgainstR(
        string work,
        Func<ScoreTestResult> look,
        string function,
        RModels models,
        ScratchFolder folder,
        double atLeast
    )
    {
        var (timeInR, ratioInR) = models.Fit(ScoreTestTrial.WriteTable(folder), folder);
        var ratio = look().Overall.Estimate!.Value;
        if (Math.Abs(ratio / ratioInR - 1) > 1e-5)
            throw new MeasurementException($"{work}: the common ratio is {ratio}, and R finds {ratioInR}.");

        var time = Calls.MedianTime(() =>
        {
            var result = look();
            return result.P + result.Overall.Estimate!.Value + result.Effects.Sum(effect => effect.Estimate!.Value);
        });
        return Comparison.Faster(work, time, $"R's two {function} fits", timeInR, atLeast);
    }
}
