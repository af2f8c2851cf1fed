using System.Globalization;
using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>
/// A plan with seeded events, in which the treatment lowers the outcome by <see cref="Effect"/> in the first stratum
/// only.
/// </summary>
internal sealed record StagedTrial
{
    /// <summary>Text that would do harm if a page, a plot or a spreadsheet took it for more than text.</summary>
    public const string Markup = "<img src=x onerror=\"alert('x')\">";
    public const string Formula = "=1+1";
    public const string TwoLines = "first\n</svg><b>second";

    public string Name { get; init; } = "SAMPLE-1";
    public string Treatment { get; init; } = "active";
    public string Control { get; init; } = "placebo";
    public string Endpoint { get; init; } = "pain";
    public string Subgroup { get; init; } = "site";
    public string Threshold { get; init; } = "alert";
    public IReadOnlyList<string> Strata { get; init; } = ["North", "South"];
    public string Scale { get; init; } = "additive";
    public int Patients { get; init; } = 160;
    public int LookEvery { get; init; } = 40;
    public double Effect { get; init; } = 3;

    /// <summary>How many values the outcome takes, from 0 up. By default it is a measurement.</summary>
    public int? Values { get; init; }

    /// <summary>Further lines of the plan.</summary>
    public string MorePlan { get; init; } = "";

    /// <summary>Further subgroup factors, which have no bearing on the outcome.</summary>
    public int IdleSubgroups { get; init; }

    public static StagedTrial Hostile { get; } =
        new()
        {
            Name = "T <i>&\"50%\" #1?",
            Treatment = "@" + Markup,
            Control = "-'control'",
            Endpoint = "+" + Markup,
            Subgroup = "\"><script>alert(1)</script>",
            Threshold = "a&b=<u>",
            Strata = [Formula, Markup, TwoLines],
            Patients = 180,
            LookEvery = 60,
        };

    public static StagedTrial Large { get; } =
        new()
        {
            Strata =
            [
                .. Enumerable.Range(1, 11).Select(i => $"Region {i}"),
                "Central and Eastern Europe, excluding the Baltic states",
            ],
            Patients = 1200,
            LookEvery = 6,
            Effect = 1.4,
        };

    public string Yaml =>
        $$"""
            trial: {{Quoted(Name)}}
            planned_patients: {{Math.Max(Patients, LookEvery)}}
            control: {{Quoted(Control)}}
            treatments: [{ name: {{Quoted(Treatment)}} }]
            endpoints: [{ name: {{Quoted(Endpoint)}}, decimals: 1, scale: {{Scale}}, {{Direction}} }]
            subgroups:
              - { name: {{Quoted(Subgroup)}}, levels: {{Quoted(Strata)}} }
            {{string.Concat(IdleNames.Select(name => $"  - {{ name: {name}, levels: [a, b] }}\n"))}}
            schedule: { {{(IsTimeToEvent ? "every_events" : "every_patients")}}: {{LookEvery}} }
            thresholds:
              - { name: {{Quoted(Threshold)}}, rule: spending, function: obrien-fleming, alpha: 0.05 }
              - { name: watch, rule: nominal, alpha: 0.01 }
            {{MorePlan}}
            """;

    public Plan Plan => PlanReader.Read(Yaml, "the sample plan");

    public List<TrialEvent> Events()
    {
        var random = new Random(7);
        return
        [
            .. Enumerable
                .Range(0, Patients)
                .Select(i =>
                {
                    var treated = i % 2 == 0;
                    var stratum = i / 2 % Strata.Count;
                    var outcome = Outcome(random, benefit: treated && stratum == 0 ? Effect : 0);
                    return new TrialEvent($"e-{i}", EventType.Outcome, $"P-{i}")
                    {
                        Trial = Name,
                        Time = new DateTimeOffset(2025, 1, 6, 9, 0, 0, TimeSpan.Zero).AddHours(7 * i),
                        Arm = treated ? Treatment : Control,
                        Baseline =
                        [
                            new(Subgroup, Strata[stratum]),
                            .. IdleNames.Select(name => new Field(name, $"{"ab"[random.Next(2)]}")),
                        ],
                        Outcomes = [new(Endpoint, outcome)],
                    };
                }),
        ];
    }

    /// <summary>They replace every outcome with what it would have been without the effect.</summary>
    public IEnumerable<TrialEvent> Corrections() =>
        (this with { Effect = 0 })
            .Events()
            .Select(right => new TrialEvent("c" + right.Id, EventType.Correction, right.Patient)
            {
                Outcomes = right.Outcomes,
                Reason = "wrong units",
            });

    /// <summary>What a replay of the events reports.</summary>
    public Folded Fold(IEnumerable<TrialEvent>? events = null) => Folded.Of(Plan, events ?? Events());

    private IEnumerable<string> IdleNames => Enumerable.Range(1, IdleSubgroups).Select(i => $"factor_{i}");

    private bool IsTimeToEvent => Scale == "hazard";

    private string Direction => IsTimeToEvent ? $"better: higher, planned_events: {Patients * 2 / 3}" : "better: lower";

    private string Outcome(Random random, double benefit)
    {
        if (IsTimeToEvent)
        {
            var eventTime = -300 * Math.Log(1 - random.NextDouble()) * Math.Exp(benefit / 2);
            var lastContact = 200 + 500 * random.NextDouble();
            return FollowUpText.Of($"{(int)Math.Min(eventTime, lastContact) + 1}", isEvent: eventTime < lastContact);
        }

        var measured = 10 + 2 * (random.NextDouble() + random.NextDouble() + random.NextDouble()) - benefit;
        return Values is { } count
            ? $"{Math.Clamp((int)Math.Floor((measured - 11) / 4 * count), 0, count - 1)}"
            : measured.ToString("F1", CultureInfo.InvariantCulture);
    }

    private static string Quoted(object value) => JsonSerializer.Serialize(value);
}
