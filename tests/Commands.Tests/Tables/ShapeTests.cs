using System.Text.Json;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>The same patients give the same result in every shape, and every row is accounted for.</summary>
public sealed class ShapeTests
{
    [Fact]
    public async Task Several_values_for_a_patient_show_the_rows_and_a_where_that_works()
    {
        var file = Visits().Text().Utf8();

        (await Test(file)).Refused("patient '1'", "'99' on line 2", "'-2.75' on line 3", "--where \"AVISIT=Week 24\"");
        (await Replay(file)).Refused("where: { AVISIT: Week 24 }");
        await AssertClean(Test(file, "--where", "avisit=week 24"));
        Assert.Equal(
            await CleanAnalyses(),
            Analyses(
                await Replay(file, PlanText.Replace("time: date", "time: date, where: { AVISIT: Week 24 }").Utf8())
            )
        );
    }

    [Fact]
    public async Task An_endpoints_own_where_overrides_the_tables_in_the_same_column()
    {
        var plan = PlanText
            .Replace("endpoints:", "endpoints:\n  - { name: early, column: change, where: { AVISIT: Week 8 } }")
            .Replace("time: date", "time: date, where: { AVISIT: Week 24 }");

        var analyses = (await Replay(Visits().Text().Utf8(), plan.Utf8()))
            .Succeeded()
            .JsonLines[^1]
            .GetProperty("analyses");

        Assert.Equal("all_equal", analyses[0].GetProperty("status").GetString());
        Assert.Equal(
            (await Test(Rows().Text().Utf8())).JsonLines[0].GetProperty("p").GetDouble(),
            analyses[2].GetProperty("p").GetDouble()
        );
    }

    [Fact]
    public async Task A_redcap_export_gives_its_baseline_on_the_first_row_only()
    {
        List<string[]> rows =
        [
            ["study_no", "redcap_event_name", "arm", "site", "consent", "change"],
            .. Rows()
                .Skip(1)
                .SelectMany(row =>
                    new string[][]
                    {
                        [row[Id], "baseline", row[Arm], row[Site], "1", ""],
                        [row[Id], "week_8", "", "", "", "99"],
                        [row[Id], "week_24", "", "", "", row[Change]],
                    }
                ),
            ["41", "baseline", "1", "Lyon", "0", ""],
            ["41", "week_24", "", "", "", "50"],
        ];

        await AssertClean(Test(rows.Text().Utf8(), "--where", "redcap_event_name=week_24", "--where", "consent=1"));
    }

    [Fact]
    public async Task A_column_that_varies_within_patients_is_never_borrowed_from_another_row()
    {
        var rows = Visits().Set(2, Site, "Oslo").Set(5, Site, "");

        var result = (await Test(rows.Text().Utf8(), "--where", "AVISIT=Week 24")).Succeeded().JsonLines[0];

        Assert.Equal(
            """{"read":80,"used":39,"left_out":{"not_selected":40,"no_subgroup":1}}""",
            result.GetProperty("rows").GetRawText()
        );
    }

    [Fact]
    public async Task Baseline_factors_join_from_a_second_file_on_the_patient()
    {
        using var folder = new ScratchFolder();
        var baseline = Rows().Select(row => row[..Date]).ToList();
        var adsl = folder.Write("adsl.csv", baseline[..1].Concat(Enumerable.Reverse(baseline[1..])).Text());
        var outcomes = folder.Write(
            "outcomes.csv",
            Rows().Select(row => new[] { row[Id], row[Date], row[Change] }).Text()
        );
        var plan = folder.Write("plan.yaml", PlanText.Replace("time: date", "time: date, baseline_file: adsl.csv"));
        Task<CommandRun> TestWith(string path) =>
            CommandRun.Of(["test", outcomes, .. TestArguments, "--baseline-file", path]);

        await AssertClean(TestWith(adsl));
        Assert.Equal(
            await CleanAnalyses(),
            Analyses(await CommandRun.Of("replay", outcomes, "--plan", plan, "--json"))
        );
        Assert.Contains(
            "lacks 1 patient: '40'",
            (await TestWith(folder.Write("short.csv", baseline[..^1].Text()))).Succeeded().Error
        );
        (await TestWith(folder.Write("others.csv", baseline.Edit(Id, id => "0" + id).Text()))).Refused(
            "none of the patients"
        );
        (await TestWith(folder.Write("twice.csv", baseline.Append(["1", "0", "Oslo", "30.5"]).Text()))).Refused(
            "twice.csv",
            "'Oslo' on line 42"
        );
    }

    [Fact]
    public async Task Without_a_patient_column_each_row_is_a_patient()
    {
        var sameId = Rows().Edit(Id, _ => "1").Text().Utf8();

        await AssertClean(Test(Rows().Select(row => row[1..]).Text().Utf8()));
        (await Test(sameId)).Refused("If 'id' is not the patient", "none");
        await AssertClean(Test(sameId, "--patient", "none"));
    }

    [Fact]
    public async Task Text_outcomes_take_the_order_that_is_given()
    {
        string[] words = ["Severe", "moderate", "mild"];
        var ranks = Rows()
            .Numbers(value =>
                value switch
                {
                    < -1 => "1",
                    < 1 => "2",
                    _ => "3",
                }
            );
        var file = ranks.Edit(Change, rank => words[rank[0] - '1']).Text().Utf8();

        Assert.Equal(
            (await Test(ranks.Text().Utf8())).Out,
            (await Test(file, "--values", "severe,moderate,mild")).Succeeded().Out
        );
        (await Test(file, "--values", "severe,moderat,mild")).Refused("'moderate'", "nearest are 'moderat'");
    }

    [Fact]
    public async Task Every_row_has_one_fate()
    {
        var rows = Rows()
            .Set(2, Arm, "2")
            .Set(3, Arm, "")
            .Set(4, Change, "NA")
            .Set(5, Change, "-99.0")
            .Set(6, Site, ".")
            .Set(7, Site, "Oslo")
            .Set(8, Id, "");
        rows.Add(rows[^1]);

        var run = (await Test(rows.Text().Utf8(), "--missing", "-99")).Succeeded();

        Assert.Equal(
            """{"read":41,"used":33,"left_out":{"no_patient":1,"no_arm":1,"other_arm":1,"no_outcome":"""
                + """2,"no_subgroup":1,"repeated":1,"small_stratum":1}}""",
            run.JsonLines[0].GetProperty("rows").GetRawText()
        );
        Assert.Equal(33, run.JsonLines[0].GetProperty("patients").GetInt32());
        Assert.Equal("Oslo", run.JsonLines[0].GetProperty("left_out")[0].GetProperty("name").GetString());
    }

    [Fact]
    public async Task A_replay_rejects_by_line_what_the_plan_does_not_allow()
    {
        var run = (
            await Replay(Rows().Set(2, Arm, "2").Set(3, Site, "Oslo").Set(4, Change, "6000").Text().Utf8())
        ).Succeeded();

        Assert.Equal(
            [2, 3, 4],
            run.JsonLines.Where(line => line.TryGetProperty("line", out _))
                .Select(line => line.GetProperty("line").GetInt32())
        );
        Assert.Contains("40 read, 37 used, 1 in another arm, 2 rejected by the plan", run.Error);
    }

    [Fact]
    public async Task Rows_count_in_time_order_and_else_in_file_order()
    {
        var sorted = Rows()[..1].Concat(Rows().Skip(1).OrderBy(row => row[Date], StringComparer.Ordinal)).Text().Utf8();
        async Task<string> FirstLook(byte[] file, string plan) =>
            (await Replay(file, plan.Utf8()))
                .Succeeded()
                .JsonLines[0]
                .GetProperty("analyses")[0]
                .GetProperty("pairs")
                .GetRawText();

        Assert.Equal(
            await FirstLook(sorted, PlanText.Replace(", time: date", "")),
            await FirstLook(Rows().Text().Utf8(), PlanText)
        );
        Assert.NotEqual(
            await FirstLook(sorted, PlanText),
            await FirstLook(Rows().Text().Utf8(), PlanText.Replace(", time: date", ""))
        );
    }

    [Fact]
    public async Task Concurrent_controls_are_chosen_by_a_patients_earliest_row()
    {
        var rows = Visits().Set(2, Date, "2025-12-01");
        var plan = PlanText
            .Replace("{ name: 1 }", "{ name: 1, from: 2026-01-01 }")
            .Replace("time: date", "time: date, where: { AVISIT: Week 24 }");

        var analysis = (await Replay(rows.Text().Utf8(), plan.Utf8()))
            .Succeeded()
            .JsonLines[^1]
            .GetProperty("analyses")[0];

        Assert.Equal(9, analysis.GetProperty("strata")[0].GetProperty("control").GetInt32());
    }

    private static List<string[]> Visits() =>
        [
            [.. Rows()[0], "AVISIT"],
            .. Rows()
                .Skip(1)
                .SelectMany(row => new string[][] { [.. row[..Change], "99", "Week 8"], [.. row, "Week 24"] }),
        ];

    private static string Analyses(CommandRun replay) =>
        replay.Succeeded().JsonLines[^1].GetProperty("analyses").GetRawText();

    private static async Task<string> CleanAnalyses() => Analyses(await Replay(Rows().Text().Utf8()));

    private static async Task AssertClean(Task<CommandRun> test)
    {
        static IEnumerable<string> Result(JsonElement json) =>
            json.EnumerateObject().Where(field => field.Name != "rows").Select(field => field.ToString());

        Assert.Equal(
            Result((await Test(Rows().Text().Utf8())).JsonLines[0]),
            Result((await test).Succeeded().JsonLines[0])
        );
    }
}
