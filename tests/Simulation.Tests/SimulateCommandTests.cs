using System.Xml.Linq;
using TrialMonitor.Tables;

namespace TrialMonitor.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_plan_alone_gives_false_alarms_and_says_how_to_get_power()
    {
        var run = (
            await CommandRun.Of("simulate", "--plan", Repository.File("examples/plan.yaml"), "--trials", "3")
        ).Succeeded();

        Assert.Matches(@"watch +nominal \(not controlled\) +0.050 +\d+\.\d% ± \d", run.Out);
        Assert.Contains("--assume", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Assumptions_add_power_to_the_json_the_report_and_the_plots()
    {
        var plan = folder.Write(
            "plan.yaml",
            Simulated.PlanText(rest: "planned_patients: 120\nthresholds: [{ name: '<b>&' }]")
        );
        var assumed = folder.Write("assumed.yaml", "heterogeneity: [{ stratum: a, shift: 4 }]");
        var run = await CommandRun.Of(
            "simulate",
            "--plan",
            plan,
            "--assume",
            assumed,
            "--trials",
            "5",
            "--json",
            "--report",
            folder.File("r.html"),
            "--plots",
            folder.File("plots")
        );

        var threshold = Assert.Single(run.Succeeded().JsonLines).GetProperty("thresholds")[0];
        Assert.Equal(1, threshold.GetProperty("power").GetProperty("rate").GetDouble());
        Assert.Equal(120, threshold.GetProperty("patients_at_alert").GetProperty("median").GetDouble());
        Assert.Contains("&lt;b&gt;&amp;", File.ReadAllText(folder.File("r.html")), StringComparison.Ordinal);
        Assert.Contains(
            "<b>&",
            XDocument.Load(folder.File("plots/power-as-patients-accrue.svg")).Root!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_plan_that_mixes_scales_shows_events_and_what_was_assumed()
    {
        var plan = Repository.File("examples/cancer/plan.yaml");
        var assumed = Repository.File("examples/cancer/assumptions.yaml");
        var plots = folder.File("plots");
        var run = await CommandRun.Of(
            "simulate",
            "--plan",
            plan,
            "--assume",
            assumed,
            "--trials",
            "5",
            "--plots",
            plots
        );

        Assert.Matches("One final test.*Mean events", run.Succeeded().Out);
        Assert.Contains("survival, combination: hazard ratio 0.55", run.Out, StringComparison.Ordinal);
        Assert.Matches("Dropout +5% a year", run.Out);
        Assert.True(File.Exists(Path.Combine(plots, "power-as-time-passes.svg")));
    }

    [Fact]
    public void A_pilot_file_is_resampled_from_its_selected_rows()
    {
        folder.Write("pilot.csv", "group;change\nplacebo;1,5\nplacebo;NA\ndrug;9\nPlacebo;-2,25\n");
        var plan = Simulated.Plan(Simulated.PlanText("decimals: 1"));
        var assumptions = AssumptionsReader.Read(
            "outcomes: [{ distribution: { name: pilot, file: pilot.csv, column: change, where: { group: placebo } } }]",
            "assumed.yaml",
            plan,
            (file, endpoint) => PilotTable.Outcomes(folder.File(file), endpoint, plan.Table)
        );

        var patients = new TrialGenerator(plan, assumptions, heterogeneous: false).Patients(new RandomStream(1));
        Assert.Equal(
            ["-2.2", "1.5"],
            patients.Select(patient => patient.Outcomes[0].Text).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("id,y\n1,2\n2,<0.5\n", "line 3")]
    [InlineData("id,y\n1,2\n2,2\n", "fewer than two different values")]
    [InlineData("id,z\n1,2\n2,3\n", "no column")]
    public async Task An_unusable_pilot_file_is_refused(string table, string cause)
    {
        folder.Write("pilot.csv", table);
        var assumed = folder.Write("assumed.yaml", "outcomes: [{ distribution: { name: pilot, file: pilot.csv } }]");
        var run = await CommandRun.Of(
            "simulate",
            "--plan",
            folder.Write("plan.yaml", Simulated.PlanText()),
            "--assume",
            assumed
        );

        Assert.Equal(2, run.ExitCode);
        Assert.Matches($"assumed.yaml, line 1.*pilot.csv.*{cause}", run.Error);
    }

    [Fact]
    public async Task A_scenario_is_shown_beside_the_paper()
    {
        var run = (await CommandRun.Of("simulate", "--scenario", "c3", "--trials", "1")).Succeeded();

        Assert.Matches("C3, paper +6.6 / 7.3", run.Out.Replace("*", "", StringComparison.Ordinal));
        Assert.Contains("C3, Γ = 0.5", run.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "give either --plan or --scenario")]
    [InlineData("--plan p.yaml --scenario A1", "give either --plan or --scenario")]
    [InlineData("--scenario A8", "'A8' is not one of: A1 to A7")]
    [InlineData("--scenario A1 --assume a.yaml", "--assume goes with --plan")]
    [InlineData("--scenario A1 --trials 0", "--trials: it must be from 1")]
    [InlineData("--scenario all --report .", "cannot write this file")]
    [InlineData("--plan no-such-plan.yaml", "no-such-plan.yaml")]
    public async Task Unusable_arguments_are_refused_before_any_work(string arguments, string cause)
    {
        var run = await CommandRun.Of(["simulate", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }
}
