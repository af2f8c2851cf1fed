namespace TrialMonitor.Tests;

public sealed class EventCalendarTests
{
    private static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("last-contact")]
    [InlineData("to-cutoff")]
    public void A_trial_ends_with_its_planned_events_and_everyone_followed_up_to_then(string followUp)
    {
        var events = Survival($"planned_events: 100, follow_up: {followUp}").Events("patients: 120");
        var close = events[^1].Time!.Value;

        Assert.Equal(events.Select(e => e.Time).Order(), events.Select(e => e.Time));
        Assert.Equal(100, events.Count(IsEvent));
        Assert.True(IsEvent(events[^1]));
        Assert.All(events.GroupBy(e => e.Patient).Where(patient => !IsEvent(patient.Last())), patient =>
            Assert.Equal((close - patient.First().Time!.Value).Days, Time(patient.Last()))
        );
    }

    [Fact]
    public void A_trial_that_falls_short_of_its_events_closes_at_its_longest()
    {
        var events = Survival("planned_events: 119").Events("{ patients: 120, longest_days: 800 }");
        Assert.Equal(Start.AddDays(800), events[^1].Time);
    }

    [Fact]
    public void Follow_up_grows_at_each_contact()
    {
        var events = Survival("planned_events: 100").Events("{ patients: 120, contact_every_days: 30 }");

        Assert.All(events.Where(e => e.Type == EventType.Outcome).GroupBy(e => e.Patient), reports =>
        {
            var contacts = reports.SkipLast(1).ToList();
            Assert.Equal(Enumerable.Range(1, contacts.Count).Select(n => 30.0 * n), contacts.Select(Time));
            Assert.InRange(Time(reports.Last()) - 30 * contacts.Count, 0, 30);
        });
    }

    [Fact]
    public void Times_are_in_the_endpoints_unit()
    {
        var events = Survival("planned_events: 100, time_unit: weeks").Events("patients: 120");

        Assert.All(events.GroupBy(e => e.Patient).Where(patient => IsEvent(patient.Last())), patient =>
            Assert.Equal(patient.First().Time?.AddDays(7 * Time(patient.Last())), patient.Last().Time)
        );
    }

    [Fact]
    public void Follow_up_stops_at_the_end_of_the_endpoints_range()
    {
        var events = Survival("planned_events: 100, range: [0, 90]").Events("patients: 120");
        var lastReports = events.GroupBy(e => e.Patient).Select(patient => patient.Last()).ToLookup(IsEvent);

        Assert.All(lastReports[true], report => Assert.InRange(Time(report), 1, 90));
        Assert.Equal([90], lastReports[false].Select(Time).Distinct());
    }

    [Fact]
    public void A_patient_who_drops_out_is_censored_then_and_sends_nothing_more()
    {
        var events = Survival("planned_events: 100").Events("{ patients: 200, dropout_per_year: 0.3 }");
        var dropouts = events
            .GroupBy(e => e.Patient)
            .Select(patient => patient.ToList())
            .Where(patient => patient.Any(e => e.Type == EventType.Withdrawal))
            .ToList();

        Assert.NotEmpty(dropouts);
        Assert.All(dropouts, patient =>
        {
            Assert.Equal(EventType.Withdrawal, patient[^1].Type);
            Assert.DoesNotContain(patient, IsEvent);
            Assert.Equal((patient[^1].Time!.Value - patient[0].Time!.Value).Days, Time(patient[^2]));
        });
    }

    [Fact]
    public void Dropout_takes_its_share_of_outcomes_that_are_due_after_two_years()
    {
        var events = Simulated.Plan().Events("{ patients: 5000, follow_up_days: 730, dropout_per_year: 0.2 }");
        var outcomes = events.Count(e => e.Type == EventType.Outcome);

        Assert.Equal(0.8 * 0.8, outcomes / 5000.0, 0.024);
        Assert.Equal(5000 - outcomes, events.Count(e => e.Type == EventType.Withdrawal));
    }

    [Theory]
    [InlineData("{}", "1 2 3 4")]
    [InlineData("block_levels: { ward: [north, south] }", "north south")]
    public void A_field_that_only_makes_blocks_is_in_every_baseline(string assumptions, string levels)
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(rest: "planned_patients: 120\ncompare_within: { factors: [ward] }")
        );
        var wards = plan.Events(assumptions).Select(e => e.Baseline.Single(field => field.Name == "ward").Value);

        Assert.Equal(levels.Split(' '), wards.Distinct().Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("{ start: 2020-05-01, every_days: 73 }", 10)]
    [InlineData("{ starts: [2019-06-01, 2020-01-01] }", 3)]
    public void By_default_enrolment_spans_the_plans_periods(string periods, int count)
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(rest: $"planned_patients: 120\ncompare_within: {{ periods: {periods} }}")
        );
        var reached = plan.Patients("{}").Select(patient => plan.CompareWithin!.Periods!.IndexOf(patient.Enrolled));

        Assert.Equal(count, reached.Distinct().Count());
    }

    private static Plan Survival(string settings) =>
        Simulated.Plan(Simulated.PlanText($"scale: hazard, decimals: 0, {settings}", rest: ""));

    private static bool IsEvent(TrialEvent e) => e.Outcomes.Any(field => Simulated.FollowUp(field.Value).IsEvent);

    private static double Time(TrialEvent e) => Simulated.FollowUp(e.Outcomes[0].Value).Time;
}
