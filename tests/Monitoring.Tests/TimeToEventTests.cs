using System.Runtime.InteropServices;

namespace TrialMonitor.Tests;

/// <summary>Censored times through the fold.</summary>
public class TimeToEventTests
{
    private const string DrugAtA = "'arm':'drug','baseline':{'site':'A'}";
    private static readonly DateTime FirstDay = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private static string Plan(string keys = "", string schedule = "", string threshold = "name: alert") =>
        Timeline.Plan(schedule, threshold).Replace("decimals: 3", $"scale: hazard, planned_events: 200, {keys}");

    private static string At(int day) => $"'time':'{Times.Iso(FirstDay.AddDays(day))}'";

    private static string FollowUp(int time, bool isEvent) =>
        $"'outcomes':{{'y':{{'time':{time},'event':{(isEvent ? "true" : "false")}}}}}";

    /// <summary>Patients who enter a day apart and fail at exponential times.</summary>
    private static List<Subject> Subjects(int count, int seed, double hazardRatioInB = 1)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var hazard = (i % 4 == 2 ? hazardRatioInB : 1) / 200;
                    return new Subject(i, (int)Math.Ceiling(-Math.Log(1 - random.NextDouble()) / hazard));
                }),
        ];
    }

    /// <summary>Enrols everyone, and reports each patient's follow-up as it stood on a day.</summary>
    private static Timeline ReportedOn(int day, List<Subject> subjects, string plan)
    {
        var trial = new Timeline(plan);
        subjects.ForEach(subject => trial.Send("enrolled", subject.Id, subject.Enrolment));
        Report(trial, day, subjects);
        return trial;
    }

    private static void Report(Timeline trial, int day, List<Subject> subjects)
    {
        foreach (var subject in subjects)
            Assert.Equal(Verdict.Accepted, trial.Send("outcome", subject.Id, subject.ReportOn(day)));
    }

    [Theory]
    [InlineData(1, "last-contact")]
    [InlineData(2, "last-contact")]
    [InlineData(3, "to-cutoff")]
    [InlineData(4, "to-cutoff")]
    public void The_final_result_does_not_depend_on_the_order_of_follow_up(int seed, string rule)
    {
        var subjects = Subjects(120, seed);
        var random = new Random(seed);
        var events = subjects.ConvertAll(subject => (Type: "enrolled", subject.Id, Fields: subject.Enrolment));
        foreach (var subject in subjects)
        {
            int[] days = [120, 150, 220, 220, 300];
            events.AddRange(
                days.Where(_ => random.Next(3) > 0).Select(day => ("outcome", subject.Id, subject.ReportOn(day)))
            );
            if (random.Next(6) == 0)
                events.Add(("withdrawal", subject.Id, At(200)));
        }

        // The cut-off is the latest accepted time, which must not rest on an event that a withdrawal rejects.
        events.Add(("enrolled", "last", $"'arm':'drug',{At(301)}"));
        string FinalResult()
        {
            var trial = new Timeline(Plan($"follow_up: {rule}", "every_events: 15"));
            foreach (var (type, patient, fields) in events)
                trial.Send(type, patient, fields);
            Assert.Equal(AnalysisStatus.Tested, trial.Analysis.Status);
            return JsonFormat.Write(trial.Analysis);
        }

        var inOrder = FinalResult();
        for (var shuffle = 0; shuffle < 5; shuffle++)
        {
            random.Shuffle(CollectionsMarshal.AsSpan(events));
            Assert.Equal(inOrder, FinalResult());
        }
    }

    [Theory]
    [InlineData("days", 1)]
    [InlineData("weeks", 7)]
    public void To_the_cutoff_is_the_same_as_sending_every_censored_time(string unit, int days)
    {
        var subjects = Subjects(120, seed: 5).ConvertAll(subject => subject with { DaysPerUnit = days });
        var sent = ReportedOn(300, subjects, Plan($"time_unit: {unit}"));
        var implied = new Timeline(Plan($"time_unit: {unit}, follow_up: to-cutoff"));
        subjects.ForEach(subject => implied.Send("enrolled", subject.Id, subject.Enrolment));
        Report(implied, 300, subjects.FindAll(subject => subject.HasFailedBy(300)));

        Assert.InRange(sent.Analysis.Events!.Value, 50, 100);
        Assert.Equal(JsonFormat.Write(sent.Analysis), JsonFormat.Write(implied.Analysis));
    }

    [Fact]
    public void To_the_cutoff_follow_up_ends_at_a_withdrawal_or_a_censored_record()
    {
        var endpoint = PlanReader.Read(Plan("follow_up: to-cutoff, decimals: 0"), "p").Endpoints[0];
        var patient = new Patient { EnrolledAt = FirstDay };
        var withdrawn = patient with { Withdrawn = true, WithdrawnAt = FirstDay.AddDays(30) };
        var censored = patient with { Outcomes = [new("y", FollowUpText.Of("12", isEvent: false))] };

        Assert.Equal(new OutcomeValue(30, Censored: true), Reading.Of(withdrawn, endpoint).Outcome);
        Assert.Equal(new OutcomeValue(12, Censored: true), Reading.Of(censored, endpoint).Outcome);
        Assert.Equal(Progress.Missing, Reading.Of(withdrawn with { WithdrawnAt = null }, endpoint).Progress);
        Assert.Equal(Progress.Pending, Reading.Of(new Patient(), endpoint).Progress);
    }

    [Fact]
    public void One_plan_mixes_scales_and_each_endpoint_counts_towards_its_own_size()
    {
        var plan = Plan(schedule: "every_events: 40, every_patients: 60")
            .Replace("endpoints: [", "endpoints: [{ name: z, planned_patients: 240 }, ");
        var subjects = Subjects(120, seed: 6);
        var trial = ReportedOn(5000, subjects, plan);
        subjects.ForEach(subject => trial.Send("outcome", subject.Id, $"'outcomes':{{'z':{subject.Time}}}"));

        Assert.Equal(
            [
                ("y", Trigger.Events, 40, 0.2),
                ("y", Trigger.Events, 80, 0.4),
                ("y", Trigger.Events, 120, 0.6),
                ("z", Trigger.Patients, null, 0.25),
                ("z", Trigger.Patients, null, 0.5),
            ],
            trial.Looks.Select(look => (look.Endpoint, look.Trigger, look.Events, look.Fraction!.Value))
        );
        Assert.DoesNotContain("events", JsonFormat.Write(trial.Trial.Accrual()));
        trial.AssertRestartAgrees(looksRecorded: 2);
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void An_alert_is_rechecked_on_the_follow_up_that_its_look_had(string rule)
    {
        var subjects = Subjects(300, seed: 7, hazardRatioInB: 6);
        var trial = ReportedOn(400, subjects, Plan("better: higher", threshold: $"name: alert, rule: {rule}"));
        trial.Look();
        var alert = Assert.Single(trial.Alerts);
        Assert.Contains("more favourable in A than in B", alert.Message);
        Assert.Matches(@"300 patients and \d+ events.*The hazard ratio", alert.Message);

        Report(trial, 2000, subjects);
        Assert.Single(trial.Alerts);
        var mistaken = subjects.FindAll(subject => subject.Number % 4 >= 2);
        trial.Batch(mistaken.Count);
        foreach (var subject in mistaken)
            trial.Send(
                "correction",
                subject.Id,
                $"'arm':'{(subject.Number % 8 < 4 ? "drug" : "placebo")}','reason':'r'"
            );

        Assert.Equal(AlertState.Unsupported, trial.Alerts[1].State);
        Assert.Equal(alert.Analysis.Events, trial.Alerts[1].Analysis.Events);
        Assert.True(trial.Analysis.Events > alert.Analysis.Events);
    }

    [Theory]
    [InlineData("{'time':-1,'event':true}", "'outcomes.y' is a negative time")]
    [InlineData("{'time':5,'event':'dead'}", "'outcomes.y' has an unknown status")]
    [InlineData("{'time':5}", "'outcomes.y' is an object, and not a time with its status")]
    [InlineData("{'time':5,'time':6}", "'outcomes.y' is an object, and not a time with its status")]
    [InlineData("{'time':[5],'event':true}", "'outcomes.y' is an object, and not a time with its status")]
    [InlineData("{'time':'soon','event':true}", "'outcomes.y' is not a number")]
    [InlineData("5", "'outcomes.y' must be a time with its status")]
    [InlineData("{'time':11,'event':true}", "'outcomes.y' contradicts")]
    public void Bad_follow_up_is_rejected_with_its_place(string value, string reason)
    {
        var trial = new Timeline(Plan());
        trial.Send("outcome", "p", $"{DrugAtA},{FollowUp(10, isEvent: true)}");
        var json = $"{{'id':'x','type':'outcome','patient':'p','outcomes':{{'y':{value}}}}}";

        Assert.Equal(Verdict.Rejected, trial.SendRaw(json.Replace('\'', '"')));
        Assert.StartsWith(reason, trial.LastReason);
    }

    [Fact]
    public void An_event_dated_before_enrolment_counts_in_neither_order()
    {
        var inOrder = new Timeline(Plan());
        inOrder.Send("enrolled", "p", $"{DrugAtA},{At(10)}");
        Assert.Equal(Verdict.Rejected, inOrder.Send("outcome", "p", $"{FollowUp(3, isEvent: true)},{At(9)}"));
        Assert.Equal("'outcomes.y' is dated before the patient's enrolment", inOrder.LastReason);

        var overtaken = new Timeline(Plan());
        overtaken.Send("outcome", "p", $"{FollowUp(3, isEvent: true)},{At(9)}");
        overtaken.Send("enrolled", "p", $"{DrugAtA},{At(10)}");
        Assert.Equal(inOrder.Trial.Accrual().Endpoints, overtaken.Trial.Accrual().Endpoints);
        Assert.Contains("before their enrolment", Assert.Single(overtaken.Notices).Message);
    }

    [Fact]
    public void Follow_up_survives_being_written_and_its_trailing_zeros_are_no_content()
    {
        const string Event =
            """{"id":"1","type":"outcome","patient":"p","outcomes":{"y":{"time":4.5,"event":false}}}""";
        var trial = new Timeline(Plan());
        trial.SendRaw(Event);

        var parsed = new EventParser(Limits.Default).Parse(trial.Journal[^1].Body.Span);
        Assert.Equal(trial.Journal[^1].Body.ToArray(), EventJson.Write(parsed.Event!));
        Assert.Equal(Verdict.Duplicate, trial.SendRaw(Event.Replace("4.5", "4.50")));
        Assert.Equal(Verdict.Rejected, trial.SendRaw(Event.Replace("false", "true")));
    }

    [Fact]
    public void Follow_up_that_grew_before_the_plan_named_it_is_up_to_date_at_the_amendment()
    {
        var trial = new Timeline(Timeline.Plan().Replace("name: y", "name: z"));
        trial.Send("enrolled", "p", $"{DrugAtA},{FollowUp(5, isEvent: false)}");
        trial.Send("enrolled", "p", $"{DrugAtA},{FollowUp(9, isEvent: true)}");
        trial.Amend(Plan());

        Assert.Equal(1, trial.Look().Events);
    }

    /// <param name="Number">Also the day of enrolment.</param>
    /// <param name="Time">Days from enrolment to the event.</param>
    private sealed record Subject(int Number, int Time)
    {
        public int DaysPerUnit { get; init; } = 1;

        public string Id => $"p{Number}";

        public string Arm => Number % 2 == 0 ? "drug" : "placebo";

        public string Enrolment => $"'arm':'{Arm}','baseline':{{'site':'{"AABB"[Number % 4]}'}},{At(Number)}";

        public bool HasFailedBy(int day) => Number + Time <= day;

        public string ReportOn(int day)
        {
            var time = (decimal)Math.Min(Time, day - Number) / DaysPerUnit;
            var status = HasFailedBy(day) ? "true" : "false";
            var outcome = FormattableString.Invariant($"'y':{{'time':{time},'event':{status}}}");
            return $"'outcomes':{{{outcome}}},{At(Math.Min(day, 2000))}";
        }
    }
}
