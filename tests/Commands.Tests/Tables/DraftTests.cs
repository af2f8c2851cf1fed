using System.Globalization;
using System.Text.Json;
using static TrialMonitor.Tests.Tables.SmallTrial;
using Scale = IncrementalStats.Scale;

namespace TrialMonitor.Tests.Tables;

/// <summary>What <c>init</c> makes of a table. Every draft here is also replayed.</summary>
public sealed class DraftTests
{
    [Theory]
    [InlineData("pain_outcome", "pain_outcome", "weight")]
    [InlineData("hamd_week8", "hamd_week8", "hamd_baseline")]
    [InlineData("score12", "score12", "score0")]
    [InlineData("V5.depth", "V5.depth", "BL.depth")]
    [InlineData("change_from_baseline", "change_from_baseline", "dose")]
    public async Task The_outcome_is_one_that_is_named_so_and_never_a_baseline_score(
        string expected,
        string first,
        string second
    )
    {
        var rows = Rows()
            .Select(row => (string[])[.. row, row[Age]])
            .ToList()
            .Set(1, Change, first)
            .Set(1, Change + 1, second);

        Assert.Equal(expected, (await Draft(rows)).Endpoints.Single().Name);
    }

    [Fact]
    public async Task With_nothing_but_baseline_scores_it_asks_for_the_outcome() =>
        (await Init(Rows().Set(1, Change, "baseline_score").Text().Utf8())).Refused("--outcome");

    [Theory]
    [InlineData("Observation", "Chemotherapy")]
    [InlineData("Usual care", "Exercise and usual care")]
    [InlineData("Sham", "Acupuncture")]
    [InlineData("Wait-list", "CBT")]
    [InlineData("Placebo", "Active control")]
    public async Task The_control_is_known_by_its_usual_names(string control, string treatment) =>
        Assert.Equal(control, (await Draft(Rows().Edit(Arm, arm => arm == "0" ? control : treatment))).Control);

    [Fact]
    public async Task Screen_failures_are_no_arm_and_their_sites_no_level()
    {
        var plan = await Draft([
            .. Rows(),
            ["41", "Screen Failure", "Oslo", "50", "", ""],
            ["42", "Not Assigned", "Oslo", "50", "", ""],
        ]);

        Assert.Equal(["0", "1"], plan.Arms);
        Assert.Equal(40, plan.PlannedPatients);
        Assert.Equal(["Lyon", "São Paulo"], plan.Subgroups[0].Strata);
        Assert.Equal(Statistic.Weighted, plan.Statistic);
    }

    [Theory]
    [InlineData("0 1", "")]
    [InlineData("0 1 2 3 4 5 6", "")]
    [InlineData("Yes No", "No Yes")]
    [InlineData("severe none mild", "none mild severe")]
    [InlineData("CR PD PR SD", "PD SD PR CR")]
    public async Task Two_valued_and_ordered_outcomes_take_the_odds_scale(string values, string order)
    {
        var steps = values.Split(' ');
        var endpoint = (await Draft(Rows().Numbers(value => steps[(int)(value * 4 + 11) % steps.Length]))).Endpoints[0];

        Assert.Equal(Scale.Odds, endpoint.Scale);
        Assert.Equal(order, string.Join(' ', endpoint.Values.Select(value => value.Label)));
    }

    [Theory]
    [InlineData("days", "died", "1", "0", "Days")]
    [InlineData("os_months", "os_status", "1:DECEASED", "0:LIVING", "Months")]
    [InlineData("time", "status", "2", "1", "Days")]
    [InlineData("time", "status", "verstorben", "lebend", "Days")]
    [InlineData("futime", "censored", "0", "1", "Days")]
    [InlineData("time", "cens", "1", "0", "Days")]
    [InlineData("time", "cens", "0", "1", "Days")]
    [InlineData("AVAL", "CNSR", "0", "2", "Days")]
    public async Task A_time_beside_a_status_takes_the_hazard_scale(
        string time,
        string status,
        string happened,
        string censored,
        string unit
    )
    {
        var rows = SurvivalTrial.Export().Edit(SurvivalTrial.Status, died => died == "1" ? happened : censored);
        var plan = await Draft(rows.Set(1, SurvivalTrial.Days, time).Set(1, SurvivalTrial.Status, status));

        var endpoint = plan.Endpoints.Single();
        Assert.Equal(
            (Scale.Hazard, time, status, unit),
            (endpoint.Scale, endpoint.Name, endpoint.Status, $"{endpoint.TimeUnit}")
        );
        Assert.Equal([happened], endpoint.Event);
        Assert.Equal(rows.Count(row => row[SurvivalTrial.Status] == happened), endpoint.PlannedEvents);
        Assert.Equal("randomised", plan.Table!.Enrolled);
    }

    [Fact]
    public async Task Every_status_that_names_a_death_is_an_event()
    {
        string[] statuses = ["Alive", "Dead of cancer", "Withdrew", "Dead of other cause"];
        var place = 0;
        var rows = SurvivalTrial.Export().Edit(SurvivalTrial.Status, _ => statuses[place++ % 4]);

        var endpoint = (await Draft(rows.Set(1, SurvivalTrial.Status, "status"))).Endpoints.Single();

        Assert.Equal(["Dead of cancer", "Dead of other cause"], endpoint.Event);
        Assert.Equal(["Alive", "Withdrew"], endpoint.Censored);
        Assert.Equal(60, endpoint.PlannedEvents);
    }

    [Fact]
    public async Task An_arm_of_very_few_patients_may_be_misspelt() =>
        Assert.Contains("The arm '11' has only 1 patient", (await Init(Rows().Set(3, Arm, "11").Text().Utf8())).Error);

    [Fact]
    public async Task Of_several_times_the_status_goes_to_the_follow_up_and_the_others_draw_no_warning()
    {
        var rows = SurvivalTrial.Export().With("diagtime", row => $"{row[0].Length * 7 + row[3][^1]}");
        rows = rows.With("age_years", row => $"{row[3][^1]}");

        Assert.Equal("days", (await Draft(rows)).Endpoints.Single().Name);
        foreach (var other in (string[])["diagtime", "age_years"])
        {
            var run = await Init(rows.Text().Utf8(), "--outcome", other);
            Assert.DoesNotContain("hazard", run.Succeeded().Out + run.Error);
        }

        Assert.Contains("give --outcome days", (await Init(rows.Text().Utf8(), "--outcome", "died")).Error);
    }

    [Fact]
    public async Task It_never_chooses_among_a_patients_rows_by_their_status()
    {
        var deaths = SurvivalTrial.Export();
        var relapses = SurvivalTrial.Export(SurvivalTrial.Start.AddDays(200)).With("kind", _ => "1");
        List<string[]> rows = [.. relapses, .. deaths.With("kind", _ => "2").Skip(1)];

        var endpoint = (await Draft(rows)).Endpoints.Single();

        Assert.Equal([new RowFilter("kind", "2")], endpoint.Where);
        Assert.Equal(deaths.Count(row => row[SurvivalTrial.Status] == "1"), endpoint.PlannedEvents);
    }

    [Fact]
    public async Task What_follows_from_the_outcome_is_offered_as_no_factor()
    {
        var rows = SurvivalTrial
            .Export()
            .With("reason", row => row[SurvivalTrial.Status] == "1" ? $"cause {row[0].Length}" : "")
            .With("COMP24FL", row => row[0].Length == 3 ? "Y" : "N")
            .With("SMOKER", row => row[0][^1] > '4' ? "Yes" : "No")
            .With("SMOKERN", row => row[0][^1] > '4' ? "1" : "0");

        var draft = (await Init(rows.Text().Utf8())).Succeeded().Out;

        Assert.Contains("# Other columns with few values: SMOKER\n", draft);
    }

    [Fact]
    public async Task A_cut_is_a_round_number_and_the_numbers_of_sites_are_never_cut()
    {
        var rows = Rows().Edit(Age, age => age + "123456").Edit(Site, _ => "");
        rows = rows.With("centre", row => $"{200 + int.Parse(row[Id], CultureInfo.InvariantCulture) % 15}");

        var age = Assert.Single((await Draft(rows)).Subgroups);

        Assert.Equal(0, age.Cuts.Single() % 1);
        Assert.InRange(rows.Skip(1).Count(row => age.Read(row[Age], out _) == 0), 18, 22);
        Assert.Contains("levels: [\"200\", ", (await Init(rows.Text().Utf8(), "--subgroup", "centre")).Out);
    }

    [Fact]
    public async Task A_column_that_few_patients_have_is_not_preferred()
    {
        var rows = Rows().Set(1, Change, "score").With("retest", row => row[Id].Length == 1 ? row[Age] : "");

        Assert.Equal("score", (await Draft(rows)).Endpoints.Single().Name);
    }

    [Fact]
    public async Task It_takes_one_visit_from_every_redcap_arm()
    {
        var events = Rows()
            .Skip(1)
            .SelectMany(row =>
                new string[][]
                {
                    [row[Id], $"baseline_arm_{row[Arm]}", row[Arm], row[Site], "5"],
                    [row[Id], $"week_12_arm_{row[Arm]}", "", "", row[Change]],
                    [row[Id], $"week_4_arm_{row[Arm]}", "", "", "7"],
                }
            );

        var plan = await Draft([
            ["record_id", "redcap_event_name", "group", "site", "score"],
            .. events,
        ]);

        Assert.Equal(["week_12_arm_0", "week_12_arm_1"], plan.Endpoints[0].Where.Select(filter => filter.Value));
    }

    [Fact]
    public async Task It_declares_what_would_stop_a_replay_and_says_that_it_is_unsure()
    {
        var rows = Rows()
            .Set(2, Change, "ND")
            .Set(9, Change, "-999")
            .Set(3, Age, "?")
            .Set(4, Site, "Unknown")
            .Set(5, Date, "2026-03");

        var plan = await Draft(rows);

        Assert.Equal(["ND", "-999"], plan.Endpoints[0].Missing);
        Assert.Equal(["Unknown", "?"], plan.Subgroups.SelectMany(subgroup => subgroup.Missing));
        Assert.Equal(PartialDates.Undated, plan.Table!.PartialDates);
        Assert.Contains("Unsure: The draft takes 'ND'", (await Init(rows.Text().Utf8())).Error);
        Assert.Equal(5, (await Draft(Rows().Set(2, Change, "1234567890123"))).Endpoints[0].Decimals);
    }

    [Fact]
    public async Task It_lists_the_other_candidates_and_prints_no_draft_that_could_not_read_the_table()
    {
        var rows = Rows().Select(row => (string[])[.. row, row[Age]]).ToList().Set(1, Change + 1, "weight");

        Assert.Contains("# Other possible outcomes: weight", (await Init(rows.Text().Utf8())).Succeeded().Out);
        var twice = await Init(Rows().Append([.. Rows()[1][..Change], "77.5"]).Text().Utf8());
        twice.Refused("several values");
        Assert.Empty(twice.Out);
    }

    [Fact]
    public async Task Labels_and_units_come_from_the_file_and_reach_the_terminal()
    {
        string[] names = ["USUBJID", "TRTPN", "REGION", "AGE", "ADT", "CHG", "TRTP", "PARAM", "AGEU"];
        string[] labels = ["", "", "Geographic Region", "Age at Entry", "", "", "", "", ""];
        var file = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                datasetJSONVersion = "1.1.0",
                columns = names.Zip(labels, (name, label) => new { name, label }),
                rows = Rows()
                    .Skip(1)
                    .Select(row => (string[])[.. row, row[Arm] == "1" ? "Drug" : "Placebo", "Weight (kg)", "YEARS"]),
            }
        );
        using var folder = new ScratchFolder();
        var plan = folder.Write("plan.yaml", (await Init(file, "--arm", "TRTPN")).Succeeded().Out);

        var shown = (await CommandRun.WithInput(file, "replay", "-", "--plan", plan)).Succeeded().Out;

        Assert.Contains("Weight, change from baseline by Geographic Region, Drug against Placebo", shown);
        Assert.Contains("Median shift, kg (95% CI)", shown);
        Assert.Contains("by Age at Entry, Drug", shown);
        Assert.Matches("\n  up to [0-9.]+ years ", shown);
        Assert.DoesNotContain("Age at Entry up to", shown);
    }

    private static Task<CommandRun> Init(byte[] file, params string[] more) =>
        CommandRun.WithInput(file, ["init", "-", .. more]);

    private static async Task<Plan> Draft(List<string[]> rows)
    {
        var file = rows.Text().Utf8();
        var draft = (await Init(file)).Succeeded().Out;
        Assert.Empty((await Replay(file, draft.Utf8())).OfKind("rejected"));
        return PlanReader.Read(draft, "draft");
    }
}
