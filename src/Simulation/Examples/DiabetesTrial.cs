using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>
/// The diabetes trial of <c>examples/</c>: one draw from its assumptions, with the untidiness of a real trial added.
/// The seed was chosen for its story, an alert two thirds of the way through.
/// </summary>
internal static class DiabetesTrial
{
    private const long Seed = 6;
    private const int WithdrawEvery = 55;
    private const string Mistyped = "P-0123";
    private const string EnteredTwice = "P-0204";

    /// <summary>The last event brings the planned number of outcomes.</summary>
    public static ExampleTrial Generate()
    {
        var (plan, planned) = ExampleTrial.ReadDesign("");
        var lost = planned.Patients / WithdrawEvery + 2;
        var assumptions = planned with { Patients = planned.Patients + lost };
        var random = RandomStream.For(Seed, plan.Trial, 0);
        var patients = new TrialGenerator(plan, assumptions, heterogeneous: true).Patients(random);

        var ages = new VariedAges(plan, random);
        var events = new EventCalendar(plan, assumptions).Events(patients).Select(ages.In).SelectMany(Untidy);
        return new ExampleTrial(plan, [.. events.OrderBy(e => e.Time)]);
    }

    private static TrialEvent[] Untidy(TrialEvent e)
    {
        if (e.Type == EventType.Enrolled)
            return [e];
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
}
