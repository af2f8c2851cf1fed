using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>
/// The simulated trial of <c>examples/</c> and of the demo: one draw from its assumptions, with the untidiness of a
/// real trial added. The seed was chosen for its story, an alert two thirds of the way through.
/// </summary>
internal static class ExampleTrial
{
    private const long Seed = 6;
    private const int WithdrawEvery = 55;
    private const string Mistyped = "P-0123";
    private const string EnteredTwice = "P-0204";

    public static Plan Plan { get; } = PlanReader.Read(EmbeddedText.Read("plan.yaml"), "examples/plan.yaml");

    /// <summary>In order of time, all in the past. The last one brings the planned number of outcomes.</summary>
    public static IReadOnlyList<TrialEvent> Events { get; } = Generate();

    private static List<TrialEvent> Generate()
    {
        var assumptions = AssumptionsReader.Read(
            EmbeddedText.Read("assumptions.yaml"),
            "examples/assumptions.yaml",
            Plan
        );
        var lost = assumptions.Patients / WithdrawEvery + 2;
        var generator = new TrialGenerator(
            Plan,
            assumptions with
            {
                Patients = assumptions.Patients + lost,
            },
            heterogeneous: true
        );
        var random = RandomStream.For(Seed, Plan.Trial, 0);
        return
        [
            .. generator.Events(generator.Patients(random)).SelectMany(e => Untidy(e, random)).OrderBy(e => e.Time),
        ];
    }

    private static TrialEvent[] Untidy(TrialEvent e, RandomStream random)
    {
        if (e.Type == EventType.Enrolled)
            return [e with { Baseline = [.. e.Baseline.Select(field => WithVariedAge(field, random))] }];
        if (e.Patient == Mistyped)
        {
            var mistake = e with { Outcomes = [e.Outcomes[0] with { Value = "7.9" }] };
            var correction = Later(e, EventType.Correction, days: 12) with
            {
                Outcomes = e.Outcomes,
                Reason = "HbA1c itself was entered instead of its change",
            };
            return [mistake, correction];
        }

        if (e.Patient == EnteredTwice)
            return [e, Later(e, EventType.Retraction, days: 20) with { Reason = "Registered at two sites" }];
        var number = int.Parse(e.Patient.AsSpan("P-".Length), CultureInfo.InvariantCulture);
        return number % WithdrawEvery == 0 ? [Later(e, EventType.Withdrawal, days: -30)] : [e];
    }

    private static TrialEvent Later(TrialEvent e, EventType type, int days) =>
        new($"{e.Patient}-{JsonFormat.Name(type)}", type, e.Patient) { Trial = e.Trial, Time = e.Time?.AddDays(days) };

    /// <summary>The generator gives all of a band the same age: its upper bound, or one above the last cut.</summary>
    private static Field WithVariedAge(Field field, RandomStream random)
    {
        if (field.Name != "age" || !int.TryParse(field.Value, CultureInfo.InvariantCulture, out var age))
            return field;
        var years = random.Below(15);
        age += age > Plan.Subgroups[1].Cuts[^1] ? years : -years;
        return field with { Value = age.ToString(CultureInfo.InvariantCulture) };
    }
}
