using System.Globalization;
using System.Text.Json;
using static TrialMonitor.Tests.Tables.SurvivalTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>A look in the replay of a finished table must equal one test of the export of that day.</summary>
public sealed class TimeToEventTests
{
    [Theory]
    [InlineData("enrolled: randomised", "enrolled: randomised", 0)]
    [InlineData("enrolled: randomised", "time: last_contact", 0)]
    [InlineData("enrolled: randomised", "enrolled: randomised, time: last_contact", 1)]
    [InlineData("planned_events: 90", "planned_events: 90, follow_up: to-cutoff", 0)]
    public async Task Each_look_has_the_follow_up_of_its_own_day(string setting, string replacement, int firstDay)
    {
        var run = await Replay(Export(firstDay: firstDay), PlanText.Replace(setting, replacement));

        Assert.Empty(run.Notes());
        Assert.Equal(3, run.OfKind("look").Count);
        foreach (var look in run.OfKind("look"))
            await AssertSame(Export(Day(look, "cutoff"), firstDay), look.Items("analyses")[0]);
        await AssertSame(Export(firstDay: firstDay), run.Result());
    }

    [Fact]
    public async Task So_has_each_look_by_the_clock_and_the_summary_at_until()
    {
        var plan = PlanText.Replace("every_events: 25", "cron: \"0 6 1 */2 *\"");

        var run = await Replay(Export(), plan, "--until", "2024-07-20");

        Assert.Equal([1, 3, 5, 7], run.OfKind("look").Select(look => Day(look, "due").Month));
        foreach (var look in run.OfKind("look").Skip(1))
            await AssertSame(Export(Day(look, "due")), look.Items("analyses")[0]);
        await AssertSame(Export(new DateTime(2024, 7, 20)), run.Result());
    }

    [Fact]
    public async Task Times_in_weeks_fall_on_the_same_days()
    {
        var weeks = Export()
            .Edit(Days, days => SmallTrial.Number(int.Parse(days, CultureInfo.InvariantCulture) / 7m, "0.#########"));

        var run = await Replay(weeks, PlanText.Replace("column: days", "column: days, time_unit: weeks"));

        Assert.Equal(3, run.OfKind("look").Count);
        foreach (var look in run.OfKind("look"))
            await AssertSame(Export(Day(look, "cutoff")), look.Items("analyses")[0]);
    }

    [Fact]
    public async Task Without_dates_each_patient_counts_whole_and_the_output_says_so()
    {
        var run = await Replay(Export(), PlanText.Replace(", enrolled: randomised", ""));

        Assert.Contains("whole follow-up", Assert.Single(run.Notes()));
        var first = run.OfKind("look")[0];
        await AssertSame(Export()[..((int)first.Number("patients") + 1)], first.Items("analyses")[0]);
    }

    [Fact]
    public async Task An_additive_analysis_of_a_censored_time_is_warned_of()
    {
        Assert.Contains("censoring flag 'died'", Assert.Single((await Test(Export(), "--scale additive")).Notes()));
        Assert.Empty((await Test(Export())).Notes());
    }

    [Theory]
    [InlineData(Days, "-3", "column 'days': '-3' is a negative time")]
    [InlineData(Status, "maybe", "column 'died': 'maybe' is an unknown status")]
    [InlineData(Status, "2", "--censored")]
    [InlineData(Status, "", "column 'died': '' is an unknown status")]
    public async Task A_bad_time_or_status_is_named_with_its_place(int column, string text, string phrase) =>
        (await Test(Export().Set(7, column, text))).Refused("line 7", phrase);

    [Fact]
    public async Task A_replay_names_a_negative_time_and_an_event_before_enrolment()
    {
        var negative = Assert.Single((await Replay(Export().Set(7, Days, "-3"))).OfKind("rejected"));
        Assert.Equal(7, negative.Number("line"));
        Assert.Contains("negative time", negative.Text("reason"));

        var plan = PlanText.Replace("enrolled: randomised", "enrolled: randomised, time: last_contact");
        (await Replay(Export().Set(7, Ended, "2023-12-01"), plan)).Refused(
            "line 7, column 'last_contact'",
            "before the patient's enrolment"
        );
    }

    [Fact]
    public async Task Several_statuses_may_mean_censored_and_an_event_without_a_time_is_not_lost_in_silence()
    {
        var run = await Test(
            Export().Set(7, Status, "2"),
            "--scale hazard --status died --event 1 --censored 0 --censored 2"
        );

        await AssertSame(Export().Set(7, Status, "0"), run.Result());
        Assert.Contains("left out: line 7", (await Test(Export().Set(7, Status, "1").Set(7, Days, ""))).Error);
    }

    [Theory]
    [InlineData("--scale hazard", "--status")]
    [InlineData("--scale hazard --status died", "--event")]
    [InlineData("--status died --event 1", "need --scale hazard")]
    [InlineData("--scale hazard --status died --event 1 --simulate 10", "additive and ratio")]
    public async Task Options_that_do_not_fit_the_scale_are_refused(string options, string phrase) =>
        (await Test(Export(), options)).Refused(phrase);

    [Fact]
    public async Task A_third_value_on_the_risk_scale_is_the_rarest_one_and_odds_take_200()
    {
        var binary = Export().Edit(Days, days => days.Length > 2 ? "1" : "0").Set(2, Days, "7");
        var many = Enumerable
            .Range(0, 201)
            .Select(i => (string[])[$"{i}", .. Export()[1 + i % 4][1..Days], $"{i}", "1"]);
        var riskPlan = PlanText
            .Replace("hazard, planned_events: 90", "risk, planned_patients: 120")
            .Replace(", status: died, event: [\"1\"]", "")
            .Replace("every_events", "every_patients");

        (await Test(binary, "--scale risk")).Refused("line 2, column 'days': '7'", "third value");
        (await Replay(binary, riskPlan)).Refused("line 2, column 'days': '7'", "third value");
        (await Test([Export()[0], .. many], "--scale odds")).Refused("line 202", "200");
    }

    [Fact]
    public async Task No_events_in_an_arm_or_at_all_is_a_stated_result()
    {
        var noneTreated = Export()
            .Select(row => row[1] == "drug" && row[2] == "East" ? [.. row[..Status], "0"] : row)
            .ToList();
        var arguments =
            "test - --arm arm --treatment drug --control placebo --subgroup region --outcome days "
            + "--scale hazard --status died --event 1";

        var shown = await CommandRun.WithInput(noneTreated.Text().Utf8(), arguments.Split(' '));

        Assert.Matches(@"East +0/30 +\d+/30 +no estimate", shown.Succeeded().Out);
        Assert.Contains("Hazard ratio (95% CI)", shown.Out);
        Assert.NotEqual("tested", (await Test(Export().Edit(Status, _ => "0"))).Result().Text("status"));
    }

    private static DateTime Day(JsonElement look, string field) => look.GetProperty(field).GetDateTimeOffset().Date;

    private static async Task AssertSame(List<string[]> export, JsonElement analysis)
    {
        var expected = (await Test(export)).Result();
        foreach (var figure in (string[])["patients", "events", "q"])
            Assert.Equal(expected.Number(figure), analysis.Number(figure), 1e-9);
    }
}
