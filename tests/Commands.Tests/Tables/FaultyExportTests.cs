namespace TrialMonitor.Tests.Tables;

/// <summary>The reference folder's exports that went wrong, each against the result that it should give.</summary>
public sealed class FaultyExportTests : IDisposable
{
    private const string Regions = "{name: region, levels: [North, South]}";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("unknown-id-column.csv", 48, 0.0161, "--where", "visit=Week 12")]
    [InlineData("region-na.csv", 72, 3.2e-5, "--not-missing", "region=NA")]
    [InlineData("outcome-codes.csv", 44, 0.0311, "--missing", "-99", "--missing", "-96", "--missing", "-95")]
    [InlineData("unsaved-form.csv", 36, 0.144, "--outcome", "event___1", "--where", "fu_complete=2")]
    [InlineData("zlib.dsjc", 48, 0.0161)]
    [InlineData("site-ids.csv", 48, 0.0161, "--subgroup", "sex")]
    public async Task A_test_gives_the_right_result(string file, int patients, double p, params string[] more) =>
        AssertResult(await Test(file, more), patients, p);

    [Theory]
    [InlineData("unknown-id-column.csv", 2, "'Study Subject ID'")]
    [InlineData("region-na.csv", 0, "'NA' was taken as missing for 24 patients")]
    [InlineData("outcome-codes.csv", 0, "-99 (2 patients), -96 (1 patient), -95 (1 patient)")]
    [InlineData("unsaved-form.csv", 0, "--where fu_complete=2", "--outcome", "event___1")]
    [InlineData("stata.dta", 2, "Stata data set (dta), which is not read. Save it as CSV")]
    public async Task A_test_says_what_is_wrong(string file, int exitCode, string phrase, params string[] more)
    {
        var run = await Test(file, more);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(phrase, run.Error);
    }

    [Fact]
    public async Task A_code_among_ages_draws_a_note_until_it_is_declared()
    {
        Assert.Contains("-99 (4 patients)", (await Replay("age-code.csv", "{name: age, cuts: [60]}")).Error);
        AssertResult(await Replay("age-code.csv", "{name: age, cuts: [60], missing: [\"-99\"]}"), 44, 0.540);
    }

    [Fact]
    public async Task A_declared_level_costs_only_its_own_factor() =>
        AssertResult(
            await Replay(
                "region-unknown.csv",
                "{name: age, cuts: [60]}, {name: region, levels: [North, South], missing: [UNK]}"
            ),
            48,
            0.408
        );

    [Fact]
    public async Task Dates_are_read_from_1904_and_a_partial_one_may_count_as_undated()
    {
        AssertResult(await Replay("dates-1904.xlsx", Regions, "--until", "2025-03-23"), 24, 0.0173);
        AssertResult(await Replay("partial-date.csv", Regions, "--partial-dates", "undated"), 48, 0.0161);
    }

    [Fact]
    public async Task Drafts_keep_censoring_and_both_redcap_arms_and_leave_out_screen_failures()
    {
        var censored = await ReplayDraft("censored-times.csv");
        Assert.Equal("hazard", censored.Result().Text("scale"));
        Assert.Empty(censored.OfKind("alert"));

        AssertResult(await ReplayDraft("redcap-arms.csv"), 48, 0.0161);

        var screened = (await ReplayDraft("screen-failure.csv")).OfKind("summary")[0];
        Assert.Equal(48, Assert.Single(screened.Items("analyses")).Number("patients"));
    }

    private static void AssertResult(CommandRun run, int patients, double p)
    {
        Assert.Equal(patients, run.Result().Number("patients"));
        Assert.Equal(p, run.Result().Number("p"), p < 1e-4 ? 0.02 * p : 0.004 * p);
    }

    private static Task<CommandRun> Test(string file, string[] more)
    {
        string[] subgroup = more.Contains("--subgroup") ? [] : ["--subgroup", "region"];
        string[] outcome = more.Contains("--outcome") ? [] : ["--outcome", "y"];
        var arms = "--arm arm --treatment active --control placebo --json".Split(' ');
        return CommandRun.Of(["test", Fault(file), .. arms, .. subgroup, .. outcome, .. more]);
    }

    private Task<CommandRun> Replay(string file, string subgroups, params string[] more)
    {
        var plan = folder.Write("plan.yaml", File.ReadAllText(Fault("plan.yaml")).Replace(Regions, subgroups));
        return CommandRun.Of(["replay", Fault(file), "--plan", plan, "--json", .. more]);
    }

    private async Task<CommandRun> ReplayDraft(string file)
    {
        var plan = folder.Write("draft.yaml", (await CommandRun.Of("init", Fault(file))).Succeeded().Out);
        return await CommandRun.Of("replay", Fault(file), "--plan", plan, "--final", "--json");
    }

    private static string Fault(string name) => Repository.Reference($"faults/{name}");
}
