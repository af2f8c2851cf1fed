using System.Globalization;
using IncrementalStats;
using TrialMonitor.Output;

namespace TrialMonitor.Commands;

/// <summary>
/// Tests a made-up sample on a second core while the first reads the arguments and the table. Most of a small test's
/// time goes to loading types and compiling generic code, and the real test then finds that done.
/// </summary>
internal static class StatisticsWarmUp
{
    private const int Patients = 240;

    /// <summary>Nothing waits for it, and its result is never used.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Factory.StartNew(
                Run,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
    }

    /// <summary>The outcomes have decimals and ties, so that they take the path of most measurements.</summary>
    public static Result Run()
    {
        var endpoint = new Endpoint("outcome");
        var sample = EndpointSample.For(endpoint, ["first", "second"], new TestSettings(MinPerCell: 2));
        for (var patient = 0; patient < Patients; patient++)
        {
            var text = Math.Sqrt(patient * 37 % 101).ToString("F6", CultureInfo.InvariantCulture);
            var arm = patient % 4 < 2 ? Arm.Control : Arm.Treated;
            sample.Add(new Observation(patient % 2, arm, endpoint.ReadOutcome(text, out _)!.Value));
        }

        var result = sample.Evaluate(Limits.Default.MaxDifferenceBytes).Result;
        new TerminalResult(TextWriter.Null, result) { Subgroup = "factor" }.Write();
        return result;
    }
}
