using System.CommandLine;
using TrialMonitor.Ingest;
using TrialMonitor.Output;
using TrialMonitor.Simulation;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal sealed class SimulateCommand(Terminal terminal)
{
    private const int MaxTrials = 1_000_000;
    private const string Scenarios = "A1 to A7, B1 to B6, C1 to C4, or all";

    private readonly Option<string> planFile = new("--plan")
    {
        Description = "Run this plan's looks and thresholds on simulated trials",
        HelpName = "PLAN",
    };
    private readonly Option<string> assume = new("--assume")
    {
        Description = "YAML file of outcomes, effects and accrual [default: no effects]",
        HelpName = "FILE",
    };
    private readonly Option<string> scenario = new("--scenario")
    {
        Description = $"Run the paper's study: {Scenarios}",
        HelpName = "NAME",
    };
    private readonly Option<int> trials = new("--trials")
    {
        Description = "Trials behind each rate",
        DefaultValueFactory = _ => 2000,
    };
    private readonly Option<long> seed = new("--seed")
    {
        Description = "The same seed gives the same results",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables" };
    private readonly Option<string> report = new("--report")
    {
        Description = "Also write an HTML report",
        HelpName = "FILE.html",
    };
    private readonly Option<string> plots = new("--plots")
    {
        Description = "Also write the report's plots to this folder, as SVG",
        HelpName = "DIR",
    };
    private readonly LimitOptions limits = new();

    public static Command Create(Terminal terminal) => new SimulateCommand(terminal).Build();

    private Command Build()
    {
        var command = new Command("simulate", "Estimate false-alarm rates, power and time to alert.");
        Option[] options = [planFile, assume, scenario, trials, seed, json, report, plots, .. limits.OfPlan];
        foreach (var option in options)
            command.Add(option);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command.WithExamples(
            "simulate --plan examples/plan.yaml",
            "simulate --plan examples/plan.yaml --assume examples/assumptions.yaml --report simulation.html",
            "simulate --plan examples/cancer/plan.yaml --assume examples/cancer/assumptions.yaml",
            "simulate --scenario A3 --trials 200"
        );
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(trials) is < 1 or > MaxTrials)
            throw new UnusableInputException($"{trials.Name}: it must be from 1 to {MaxTrials}");
        var study = ReadStudy(parsed);
        var files = StudyFiles.Prepare(parsed.GetValue(report), parsed.GetValue(plots));
        var monteCarlo = new MonteCarlo(parsed.GetValue(trials), parsed.GetValue(seed)) { Cancellation = cancellation };
        var page = ReportWithProgress(study, monteCarlo);
        if (parsed.GetValue(json))
            terminal.Out.WriteLine(JsonFormat.Write(page.Results));
        else
            TerminalStudy.Write(terminal.Out, page);
        files.Write(page);
    }

    private IStudy ReadStudy(ParseResult parsed)
    {
        var planPath = parsed.GetValue(planFile);
        var assumptionsPath = parsed.GetValue(assume);
        var scenarioName = parsed.GetValue(scenario);
        if (planPath is not null && scenarioName is null)
            return StudyOfPlan(PlanFile.Load(planPath, limits.Read(parsed)), assumptionsPath);
        if (planPath is not null || scenarioName is null)
            throw new UnusableInputException($"give either {planFile.Name} or {scenario.Name}");
        if (assumptionsPath is not null)
            throw new UnusableInputException(
                $"{assume.Name} goes with {planFile.Name}; the paper's scenarios are fixed"
            );

        var chosen = Scenario.Named(scenarioName);
        if (chosen.Count == 0)
            throw new UnusableInputException($"{scenario.Name}: '{scenarioName}' is not one of: {Scenarios}");
        return new PaperStudy(chosen);
    }

    private static PlanStudy StudyOfPlan(Plan plan, string? path)
    {
        if (path is null)
            return new PlanStudy(plan, DefaultAssumptions.For(plan));
        var folder = Path.GetDirectoryName(path) ?? "";
        return new PlanStudy(plan, AssumptionsReader.Read(PlanFile.ReadText(path), path, plan, ReadPilot));

        IReadOnlyList<string> ReadPilot(string file, Endpoint endpoint) =>
            PilotTable.Outcomes(Path.Combine(folder, file), endpoint, plan.Table);
    }

    private StudyPage ReportWithProgress(IStudy study, MonteCarlo monteCarlo)
    {
        var done = 0L;
        var total = (long)study.Sets * monteCarlo.Trials;
        using var progress = new ProgressLine(terminal, () =>
            FormattableString.Invariant($"Simulated {Interlocked.Read(ref done):N0} of {total:N0} trials")
        );
        return study.Report(monteCarlo with { OnTrial = () => Interlocked.Increment(ref done) });
    }
}
