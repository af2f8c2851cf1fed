using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

public sealed class TestAndInitTests
{
    [Theory]
    [InlineData("--outcome", "chnage", "no column 'chnage'; the nearest are 'change'")]
    [InlineData("--treatment", "11", "arm '11' in column 'arm'; the nearest are '1'")]
    [InlineData("--treatment", "0.0", "same arm")]
    [InlineData("--where", "site=Lion", "'Lion' in column 'site'; the nearest are 'Lyon'")]
    [InlineData("--where", "site", "--where: expected")]
    [InlineData("--cuts", "3,2", "--cuts: expected")]
    [InlineData("--cuts", "50", "line 2, column 'site': 'Lyon' is not a number")]
    [InlineData("--decimals", "19", "0 to 18")]
    [InlineData("--decimals", "18", "18 significant digits")]
    [InlineData("--scale", "ratio", "line 2, column 'change': '-2.75' must be positive")]
    [InlineData("--max-strata", "1", "2 strata, past the limit of 1")]
    [InlineData("--values", "ND", "--values: expected")]
    [InlineData("--encoding", "klingon", "not an encoding")]
    public async Task A_mistaken_option_is_named_with_what_is_nearest(string option, string value, string message) =>
        (await TestWith(option, value)).Refused(message);

    [Fact]
    public async Task A_missing_code_applies_to_the_subgroup_too_unless_it_names_its_column()
    {
        var file = Rows().Edit(Site, site => site == "Lyon" ? "0" : "1").Text().Utf8();
        var zeros = Rows().Count(row => row[Change] == "0");

        Assert.Contains("--missing change=0", (await Test(file, "--missing", "0")).Error);
        Assert.Equal(
            40 - zeros,
            (await Test(file, "--missing", "change=0")).Succeeded().JsonLines[0].GetProperty("patients").GetInt32()
        );
    }

    [Fact]
    public async Task The_memory_limit_is_a_stated_status() =>
        Assert.Equal(
            "memory_limit",
            (await TestWith("--max-difference-bytes", "16")).Succeeded().JsonLines[0].GetProperty("status").GetString()
        );

    [Fact]
    public async Task The_simulated_p_is_seeded_and_near_the_exact_one()
    {
        Task<CommandRun> Simulate(string seed) => Test(Rows().Text().Utf8(), "--simulate", "40000", "--seed", seed);
        var run = (await Simulate("1")).Succeeded();

        Assert.Equal(
            run.JsonLines[0].GetProperty("p").GetDouble(),
            run.JsonLines[0].GetProperty("simulated").GetProperty("p").GetDouble(),
            0.01
        );
        Assert.Equal(run.Out, (await Simulate("1")).Out);
        Assert.NotEqual(run.Out, (await Simulate("2")).Out);
    }

    [Fact]
    public async Task People_get_a_table_and_a_report_that_account_for_the_rows()
    {
        using var folder = new ScratchFolder();

        var run = await CommandRun.WithInput(
            Rows().Text().Utf8(),
            ["test", "-", .. TestArguments[..^1], "--report", folder.File("test.html")]
        );

        Assert.Matches(@"Lyon +10 +10", run.Succeeded().Out);
        Assert.Contains("Rows: 40 read, 40 used.", run.Out);
        Assert.Contains("Rows: 40 read, 40 used.", await File.ReadAllTextAsync(folder.File("test.html")));
    }

    [Fact]
    public async Task A_draft_keeps_awkward_labels_as_they_are()
    {
        string[] sites = ["null", "a: \"b\" # c", "[x], y", "<65", "back\\slash\u001b"];
        var rows = Rows();
        for (var line = 2; line <= rows.Count; line++)
            rows.Set(line, Site, sites[line % sites.Length]);
        var file = rows.Text(quoteAll: true).Utf8();

        var draft = (await CommandRun.WithInput(file, "init", "-")).Succeeded().Out;

        Assert.Equal(
            sites.Order(StringComparer.Ordinal),
            PlanReader.Read(draft, "draft").Subgroups.Single(subgroup => subgroup.Name == "site").Strata
        );
        Assert.Contains("40 read, 40 used", (await Replay(file, draft.Utf8())).Succeeded().Error);
    }

    [Fact]
    public async Task A_draft_follows_the_options_and_carries_those_that_reading_needs()
    {
        var file = Rows().Edit(Date, _ => "03/04/2026").Set(2, Date, "04/04/2026").Text().Utf8();

        var guessed = (await CommandRun.WithInput(file, "init", "-")).Succeeded();
        var told = await CommandRun.WithInput(
            file,
            "init",
            "-",
            "--control",
            "1",
            "--outcome",
            "age",
            "--subgroup",
            "site",
            "--date-order",
            "dmy"
        );

        Assert.Null(PlanReader.Read(guessed.Out, "draft").Table!.Time);
        Assert.Contains("--date-order", guessed.Error);
        var plan = PlanReader.Read(told.Succeeded().Out, "draft");
        Assert.Equal(
            ("1", "age", "date", DateOrder.Dmy),
            (plan.Control, plan.Endpoints.Single().Name, plan.Table!.Time, plan.Table.DateOrder)
        );
    }

    [Fact]
    public async Task The_tutorials_export_leads_from_a_draft_to_an_alert()
    {
        using var folder = new ScratchFolder();
        var export = Repository.File("examples/export.csv");
        var plan = folder.Write("plan.yaml", (await CommandRun.Of("init", export)).Succeeded().Out);

        var replay = (await CommandRun.Of("replay", export, "--plan", plan, "--final", "--json")).Succeeded();

        Assert.Equal(
            "region",
            replay
                .JsonLines.Single(line => line.GetProperty("kind").GetString() == "alert")
                .GetProperty("subgroup")
                .GetString()
        );
    }

    private static Task<CommandRun> TestWith(string option, string value)
    {
        var at = Array.IndexOf(TestArguments, option);
        string[] others = at < 0 ? TestArguments : [.. TestArguments[..at], .. TestArguments[(at + 2)..]];
        return CommandRun.WithInput(Rows().Text().Utf8(), ["test", "-", .. others, option, value]);
    }
}
