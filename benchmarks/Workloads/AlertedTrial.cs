using System.Diagnostics;
using System.Text;
using System.Text.Json;
using TrialMonitor.Monitoring;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>The fold of 20,000 patients, just after a look at all of them has raised an alert.</summary>
internal sealed class AlertedTrial
{
    private readonly Trial trial = new(20_000, Strata: 2, Decimals: 9, Looks: 1) { Interaction = 0.1m };
    private readonly EventParser parser = new(new Limits());
    private readonly List<Finding> findings = [];
    private readonly TrialFold fold;

    public AlertedTrial(ScratchFolder folder)
    {
        var plan = PlanReader.Read(File.ReadAllText(trial.WritePlan(folder)), "the plan");
        fold = new TrialFold(plan, findings.Add);
        Apply(trial.Events());
        Require(AlertState.Firing);
    }

    /// <summary>The corrections remove the interaction. The alert loses its support, which shows the recheck.</summary>
    public TimeSpan TimeCorrections()
    {
        var corrections = trial.Events().Index().Where(IsTreatedInFirstStratum).Take(200).Select(Correction).ToList();
        var clock = Stopwatch.StartNew();
        fold.BeginBatch();
        Apply(corrections);
        fold.EndBatch();
        clock.Stop();
        Require(AlertState.Unsupported);
        return clock.Elapsed;
    }

    private static bool IsTreatedInFirstStratum((int Patient, string Json) outcome) =>
        outcome.Json.Contains("\"active\"", StringComparison.Ordinal)
        && outcome.Json.Contains("\"r0\"", StringComparison.Ordinal);

    private static string Correction((int Patient, string Json) outcome) =>
        JsonSerializer.Serialize(
            new
            {
                id = $"c-{outcome.Patient}",
                trial = Trial.Name,
                type = "correction",
                patient = Trial.PatientId(outcome.Patient),
                reason = "wrong unit",
                outcomes = new Dictionary<string, double> { [Trial.EndpointName(0)] = -4 - outcome.Patient / 1000.0 },
            }
        );

    private void Apply(IEnumerable<string> events)
    {
        foreach (var json in events)
            fold.Apply(parser.Parse(Encoding.UTF8.GetBytes(json)), line: 0);
    }

    private void Require(AlertState state)
    {
        if (findings.OfType<Alert>().LastOrDefault()?.State != state)
            throw new MeasurementException($"The trial's last alert is not {state}.");
    }
}
