namespace TrialMonitor.Tests;

/// <summary>The keys for scales, blocks, labels and old names.</summary>
public class PlanKeyTests
{
    internal const string Full = """
        trial: EXAMPLE-2
        label: The second example
        planned_patients: 600
        statistic: weighted
        control: { name: "0", label: Usual care }
        treatments: [{ name: "1", label: Surgery }, "2"]
        endpoints:
          - { name: y, label: Change in weight, unit: kg, planned_patients: 300 }
          - { name: mrs, scale: odds }
          - { name: os, scale: hazard, planned_events: 380, follow_up: to-cutoff, time_unit: months,
              column: AVAL, status: CNSR, event: ["0"], censored: ["1", "2"] }
        subgroups:
          - { name: sex, label: Sex, levels: [{ name: F, label: Female }, M], missing: [UNK] }
          - { name: age, unit: years, cuts: [50, 65], missing: ["-99"] }
          - { name: diabetes, levels: ["No", "Yes"] }
        compare_within:
          factors: [sex, { name: ward, column: WARD, missing: [none] }]
          periods: { start: 2026-01-05, every_days: 91 }
        schedule: { every_events: 40, at_events: [380], min_events: 5, time_zone: Europe/London }
        table: { patient: [SITE, ID], arm: ARM, enrolled: STARTDT, missing: { ADT: [UNK] }, not_missing: { REGION: NA },
          partial_dates: undated }
        renamed: { arms: { placebo: "0" }, levels: { sex: { W: F } } }
        dropped: { arms: [old], levels: { sex: [X] } }
        """;

    internal static readonly string WithStarts = Full.Replace(
        "start: 2026-01-05, every_days: 91",
        "starts: [2026-06-01, 2027-01-01]"
    );

    private static Plan Read(string yaml) => PlanReader.Read(yaml, "plan.yaml");

    [Theory]
    [InlineData("planned_events: 380, ", "", "line 10: endpoints[3]: the key 'planned_events' is missing")]
    [InlineData("scale: odds", "scale: odds, status: S", "line 9: endpoints[2].status: only an endpoint")]
    [InlineData("planned_events:", "planned_patients:", "the hazard scale counts events")]
    [InlineData("event: [\"0\"], ", "", "endpoints[3].status: say which of its values mean an event")]
    [InlineData("[\"1\", \"2\"]", "[\"0\"]", "a value cannot mean both")]
    [InlineData("scale: odds", "scale: risk, values: [a, b, c]", "the value of 'c' is a third value")]
    [InlineData("missing: [UNK] }\n", "missing: [m] }\n", "line 13: subgroups[1].missing: 'm' is one of the levels")]
    [InlineData("[sex, {", "[{ name: sex, missing: [x] }, {", "'sex' is a subgroup too")]
    [InlineData(", every_days: 91", "", "line 18: compare_within.periods: the key 'every_days' is missing")]
    [InlineData("start: 2026-01-05, every_days: 91", "starts: [2027-01-01, 2026-01-01]", "dates that increase")]
    [InlineData("every_days: 91", "starts: [2027-01-01]", "give either 'starts', or")]
    [InlineData("placebo: \"0\"", "placebo: \"7\"", "renamed.arms.placebo: '7' is not one of: 0, 1, 2")]
    [InlineData("W: F", "M: F", "'M' is still in the plan")]
    [InlineData("{ sex: [X] }", "{ age: [X] }", "'age' is not one of the plan's subgroups with levels")]
    [InlineData("statistic: weighted", "statistic: best", "line 4: statistic: 'best' is not one of: paper, weighted")]
    public void A_mistake_is_named_by_line_field_and_cause(string text, string replacement, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<UnusableInputException>(() => Read(Full.Replace(text, replacement))).Message
        );

    [Theory]
    [InlineData("statistic: weighted", "")]
    [InlineData("planned_patients: 300", "planned_patients: 301")]
    [InlineData("planned_events: 380", "planned_events: 381")]
    [InlineData("to-cutoff", "last-contact")]
    [InlineData("months", "weeks")]
    [InlineData("CNSR", "STATUS")]
    [InlineData("event: [\"0\"]", "event: [\"3\"]")]
    [InlineData("[\"1\", \"2\"]", "[\"1\"]")]
    [InlineData("-99", "-98")]
    [InlineData("[none]", "[nil]")]
    [InlineData("[sex, {", "[{")]
    [InlineData("every_days: 91", "every_days: 92")]
    [InlineData("2026-01-05", "2026-01-06")]
    [InlineData("every_events: 40", "every_events: 41")]
    [InlineData("[380]", "[381]")]
    [InlineData("min_events: 5", "min_events: 6")]
    [InlineData("[SITE, ID]", "[SITE, NO]")]
    [InlineData("STARTDT", "RANDDT")]
    [InlineData("placebo:", "dummy:")]
    [InlineData("W: F", "W: M")]
    public void Every_key_that_can_change_a_result_changes_the_hash(string text, string replacement) =>
        Assert.NotEqual(Read(Full).Hash, Read(Full.Replace(text, replacement)).Hash);

    [Theory]
    [InlineData("The second example")]
    [InlineData("Usual care")]
    [InlineData("Surgery")]
    [InlineData("Change in weight")]
    [InlineData("kg")]
    [InlineData("Sex")]
    [InlineData("Female")]
    [InlineData("years")]
    public void A_label_leaves_the_hash_alone_and_needs_no_reason(string label) =>
        Assert.Equal(PlanChange.Relabelled, Amendments.Classify(Read(Full.Replace(label, "Other")), [Read(Full)], "p"));

    [Fact]
    public void A_default_that_is_spelt_out_leaves_the_hash_alone() =>
        Assert.Equal(
            Read(Timeline.Plan()).Hash,
            Read(Timeline.Plan("min_per_cell: 2, min_events: 10", more: "statistic: paper")).Hash
        );

    [Fact]
    public void Names_fall_back_to_themselves_and_codes_take_their_factor()
    {
        var names = Read(Full).Names;

        Assert.Equal(
            ["Usual care", "Usual care", "Surgery", "arm 2"],
            new[] { "0", "placebo", "1", "2" }.Select(names.ArmInProse)
        );
        Assert.Equal(["Female", "M"], [names.LevelInProse("sex", "F"), names.LevelInProse("sex", "M")]);
        Assert.Equal("diabetes Yes", names.LevelInProse("diabetes", "Yes"));
        Assert.Equal("diabetes None", names.LevelInProse("diabetes", "None"));
        Assert.Equal("diabetes Over 5 years", names.LevelInProse("diabetes", "Over 5 years"));
        Assert.Equal(
            ["up to 50 years", "over 50 to 65 years", "over 65 years"],
            Read(Full).Subgroups[1].Strata.Select(stratum => names.Level("age", stratum))
        );
        Assert.Equal("y", DisplayNames.None.Endpoint("y"));
    }

    [Fact]
    public void Alerts_use_the_labels_that_were_journalled_last()
    {
        var plan = Timeline.Plan("every_patients: 100");
        var trial = new Timeline(plan);
        trial.Amend(
            plan.Replace("name: y,", "name: y, label: Weight, unit: kg,")
                .Replace("[drug]", "[{ name: drug, label: Semaglutide }]")
                .Replace(
                    "levels: [A, B]",
                    "label: Hospital, levels: [{ name: A, label: Leeds }, { name: B, label: York }]"
                )
        );
        trial.Enrol(50, ("A", 0), ("B", 2));

        var alert = Assert.Single(trial.Alerts);
        Assert.Contains("effect of Semaglutide against placebo on Weight appears to differ by Hospital", alert.Message);
        Assert.Contains("higher in York than in Leeds", alert.Message);
        Assert.Contains("median shift in kg", alert.Message);
        Assert.Equal(Read(plan).Hash, alert.PlanHash);
        Assert.Equal("site", alert.Subgroup);
    }

    [Fact]
    public void A_declared_code_costs_the_patient_only_that_factor()
    {
        var trial = new Timeline(
            Timeline.Plan().Replace("[A, B] }", "[A, B], missing: [UNK] }, { name: age, cuts: [60], missing: ['-99'] }")
        );
        trial.Send("outcome", "p", "'arm':'drug','baseline':{'site':'unk','age':70},'outcomes':{'y':1}");
        trial.Send("outcome", "q", "'arm':'drug','baseline':{'site':'A','age':-99.0},'outcomes':{'y':1}");

        var analyses = trial.Trial.Summary().Analyses;
        Assert.Equal([1, 1], analyses.Select(analysis => analysis.WithoutBaseline));
        Assert.Equal([new("A", 1, 0), new("B", 0, 0)], analyses[0].LeftOut);
        Assert.Equal([new("<=60", 0, 0), new(">60", 1, 0)], analyses[1].LeftOut);
    }

    [Theory]
    [InlineData("2026-01-04T23:59:59Z", -1, 0)]
    [InlineData("2026-01-05T00:00:00Z", 0, 0)]
    [InlineData("2026-04-05T22:59:59Z", 0, 0)]
    [InlineData("2026-04-05T23:00:00Z", 1, 0)]
    [InlineData("2026-05-31T23:00:00Z", 1, 1)]
    [InlineData("2027-01-01T00:00:00Z", 3, 2)]
    public void Periods_begin_at_midnight_in_the_plans_zone(string time, int ofEqualLength, int ofStarts)
    {
        var enrolled = Times.Parse(time)!.Value;

        Assert.Equal(ofEqualLength, Read(Full).CompareWithin!.Periods!.IndexOf(enrolled));
        Assert.Equal(ofStarts, Read(WithStarts).CompareWithin!.Periods!.IndexOf(enrolled));
    }

    [Theory]
    [InlineData("0 9 1 * MON", true)]
    [InlineData("0 0 9 1-7 * MON", true)]
    [InlineData("0 9 * * MON", false)]
    [InlineData("0 9 1 * ?", false)]
    [InlineData("@daily", false)]
    public void A_cron_with_both_day_fields_draws_a_warning(string cron, bool warns) =>
        Assert.Equal(warns, new Schedule { Cron = cron }.CronWarning is not null);

    [Fact]
    public void The_next_times_of_such_a_cron_match_both_fields() =>
        // The first three months from 2026 that begin on a Monday.
        Assert.Equal(
            ["2026-06-01T09:00:00Z", "2027-02-01T09:00:00Z", "2027-03-01T09:00:00Z"],
            new Schedule { Cron = "0 9 1 * MON" }
                .NextTimes(Times.Parse("2026-01-01")!.Value, 3)
                .Select(Times.Iso)
        );
}
