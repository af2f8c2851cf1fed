using System.Text.Json;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>
/// A trial with the default threshold. Each patient is one event, which is the most work that an event can be.
/// </summary>
/// <param name="Decimals">Of standard normal outcomes. Without it, outcomes are the integers 0 to 199.</param>
internal sealed record Trial(int Patients, int Strata, int? Decimals, int Looks)
{
    public const string Name = "BENCH";

    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public int Endpoints { get; init; } = 1;
    public int Factors { get; init; } = 1;

    /// <summary>Whether the plan says <c>statistic: weighted</c>.</summary>
    public bool Weighted { get; init; }

    /// <summary>Whether the clock asks for the looks, one a day, in place of the count of patients.</summary>
    public bool DailyLooks { get; init; }

    /// <summary>What treatment adds in the first stratum of the first factor, in the outcome's units.</summary>
    public decimal Interaction { get; init; }

    public static string PatientId(int number) => $"P-{number:D7}";

    public static string EndpointName(int number) => $"score{number}";

    public string WritePlan(ScratchFolder folder)
    {
        var levels = List(Strata, stratum => $"r{stratum}");
        var endpoints = List(Endpoints, endpoint => $"{{ name: {EndpointName(endpoint)}, decimals: {Decimals ?? 0} }}");
        var subgroups = List(Factors, factor => $"{{ name: factor{factor}, levels: {levels} }}");
        var schedule = DailyLooks ? "cron: '0 0 * * *'" : $"every_patients: {Patients / Looks}";
        var plan = $$"""
            trial: {{Name}}
            planned_patients: {{Patients}}
            control: placebo
            treatments: [{ name: active }]
            endpoints: {{endpoints}}
            subgroups: {{subgroups}}
            schedule: { {{schedule}} }
            {{(Weighted ? "statistic: weighted" : "")}}
            """;
        return folder.Write($"plan-{Guid.NewGuid():N}.yaml", plan);
    }

    public string WriteLog(ScratchFolder folder)
    {
        var path = folder.File($"events-{Guid.NewGuid():N}.jsonl");
        File.WriteAllLines(path, Events());
        return path;
    }

    public IEnumerable<string> Events()
    {
        var random = new Random(1);
        return Enumerable.Range(0, Patients).Select(patient => Event(patient, random));
    }

    /// <summary>Times <c>replay --json</c>, and checks that it accepted every event and took every look.</summary>
    public ProcessCost Replay(Checkout checkout, string log, string plan)
    {
        var run = TimedProcess.Run(checkout.TrialMonitor("replay", log, "--plan", plan, "--json"));
        var lines = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var looks = lines.Select(line => JsonElement.Parse(line)).Where(IsLook).ToList();
        var tested = looks.Count(look => look.GetProperty("analyses")[0].GetProperty("status").ValueEquals("tested"));
        var accepted = JsonElement.Parse(lines[^1]).GetProperty("accepted").GetInt32();

        // The first few of many looks come before the strata have filled.
        if (accepted != Patients || looks.Count != Looks * Endpoints || tested < 0.95 * looks.Count)
            throw new MeasurementException($"{this}: {accepted} events, {looks.Count} looks, {tested} of them tested.");
        return run with { Output = "" };
    }

    /// <summary>The middle of three replays, by time.</summary>
    public ProcessCost MedianReplay(string log, string plan) =>
        Enumerable.Range(0, 3).Select(_ => Replay(Checkout.Current, log, plan)).OrderBy(run => run.Time).ElementAt(1);

    private static bool IsLook(JsonElement finding) => finding.GetProperty("kind").ValueEquals("look");

    private static string List(int count, Func<int, string> item) =>
        $"[{string.Join(", ", Enumerable.Range(0, count).Select(item))}]";

    private string Event(int patient, Random random)
    {
        var isTreated = random.Next(2) == 0;
        var strata = Enumerable.Range(0, Factors).Select(_ => random.Next(Strata)).ToList();
        var effect = isTreated && strata[0] == 0 ? Interaction : 0;
        var shape = new Shape(Strata, PerCell: 0, Decimals);
        var unit = (decimal)Math.Pow(10, Decimals ?? 0);
        var content = new
        {
            id = $"e-{patient}",
            trial = Name,
            type = "outcome",
            patient = PatientId(patient),
            time = TimeOf(patient),
            arm = isTreated ? "active" : "placebo",
            baseline = strata.Index().ToDictionary(factor => $"factor{factor.Index}", factor => $"r{factor.Item}"),
            outcomes = Enumerable
                .Range(0, Endpoints)
                .ToDictionary(EndpointName, _ => shape.Draw(random) / unit + effect),
        };
        return JsonSerializer.Serialize(content);
    }

    /// <summary>With daily looks, patients come from noon to noon, with one midnight between for each look.</summary>
    private DateTime TimeOf(int patient) =>
        DailyLooks ? Start.AddDays(0.5 + Looks * (double)patient / Patients) : Start.AddMinutes(patient);
}
