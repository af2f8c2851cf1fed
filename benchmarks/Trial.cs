using System.Text.Json;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>
/// A trial with no effect and the default threshold. Each patient is one event, which is the most work an event can be.
/// </summary>
internal sealed record Trial(int Patients, int Strata, int? Decimals, int Looks)
{
    public const string Name = "BENCH";

    public string WritePlan(ScratchFolder folder) =>
        folder.Write(
            $"plan-{Patients}.yaml",
            $$"""
            trial: {{Name}}
            planned_patients: {{Patients}}
            control: placebo
            treatments: [{ name: active }]
            endpoints: [{ name: score, decimals: {{Decimals ?? 0}} }]
            subgroups: [{ name: region, levels: [{{string.Join(
                ", ",
                Enumerable.Range(0, Strata).Select(s => $"r{s}")
            )}}] }]
            schedule: { every_patients: {{Patients / Looks}} }
            """
        );

    public string WriteLog(ScratchFolder folder)
    {
        var path = folder.File($"events-{Patients}.jsonl");
        File.WriteAllLines(path, Events());
        return path;
    }

    public IEnumerable<string> Events()
    {
        var random = new Random(1);
        var shape = new Shape(Strata, 0, Decimals);
        var start = new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        var unit = (decimal)Math.Pow(10, Decimals ?? 0);
        return Enumerable
            .Range(0, Patients)
            .Select(i =>
                JsonSerializer.Serialize(
                    new
                    {
                        id = $"e-{i}",
                        trial = Name,
                        type = "outcome",
                        patient = $"P-{i:D7}",
                        time = start.AddMinutes(i),
                        arm = random.Next(2) == 0 ? "active" : "placebo",
                        baseline = new { region = $"r{random.Next(Strata)}" },
                        outcomes = new { score = shape.Draw(random) / unit },
                    }
                )
            );
    }

    public Finished Replay(ScratchFolder folder) => Replay(WriteLog(folder), WritePlan(folder));

    /// <summary>Times <c>replay --json</c>, and checks that it accepted every event and tested at every look.</summary>
    public Finished Replay(string log, string plan)
    {
        var run = Child.Median(Checkout.TrialMonitor("replay", log, "--plan", plan, "--json"));
        var lines = run
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonElement.Parse(line))
            .ToList();
        var tested = lines.Count(line =>
            line.GetProperty("kind").ValueEquals("look")
            && line.GetProperty("analyses")[0].GetProperty("status").ValueEquals("tested")
        );
        var accepted = lines[^1].GetProperty("accepted").GetInt32();
        return (accepted, tested) == (Patients, Looks)
            ? run
            : throw new MeasurementException(
                $"The replay of {this} accepted {accepted} events and tested at {tested} looks."
            );
    }
}
