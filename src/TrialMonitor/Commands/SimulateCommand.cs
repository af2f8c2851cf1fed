using System.CommandLine;
using TrialMonitor.Ingest;
using TrialMonitor.Output;
using TrialMonitor.Simulating;
using TrialMonitor.Simulation;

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
        foreach (
            var option in (Option[])[planFile, assume, scenario, trials, seed, json, report, plots, .. limits.OfPlan]
        )
            command.Add(option);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command.WithExamples(
            "simulate --plan examples/plan.yaml",
            "simulate --plan examples/plan.yaml --assume examples/assumptions.yaml --report simulation.html",
            "simulate --scenario A3 --trials 200"
        );
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(trials) is < 1 or > MaxTrials)
            throw new UnusableInputException($"{trials.Name}: it must be from 1 to {MaxTrials}");
        var job = (parsed.GetValue(planFile), parsed.GetValue(assume), parsed.GetValue(scenario)) switch
        {
            ({ } path, var assumptions, null) => OfPlan(PlanFile.Load(path, limits.Read(parsed)), assumptions),
            (null, null, { } name) => OfPaper(name),
            (null, not null, not null) => throw new UnusableInputException(
                $"{assume.Name} goes with {planFile.Name}; the paper's scenarios are fixed"
            ),
            _ => throw new UnusableInputException($"give either {planFile.Name} or {scenario.Name}"),
        };

        var files = StudyFiles.Prepare(parsed.GetValue(report), parsed.GetValue(plots));
        var sampling = new Sampling(parsed.GetValue(trials), parsed.GetValue(seed)) { Cancellation = cancellation };
        var (result, page) = WithProgress(job, sampling);
        if (parsed.GetValue(json))
            terminal.Out.WriteLine(JsonFormat.Write(result));
        else
            page.WriteTo(terminal.Out);
        files.Write(page);
    }

    private (object, StudyPage) WithProgress(Job job, Sampling sampling)
    {
        var done = 0L;
        var total = (long)job.Sets * sampling.Trials;
        using var progress = new ProgressLine(terminal, () =>
            FormattableString.Invariant($"Simulated {Interlocked.Read(ref done):N0} of {total:N0} trials")
        );
        return job.Simulate(sampling with { OnTrial = () => Interlocked.Increment(ref done) });
    }

    private static Job OfPlan(Plan plan, string? path)
    {
        var assumptions = path is null
            ? DefaultAssumptions.For(plan)
            : AssumptionsReader.Read(PlanFile.ReadText(path), path, plan, PilotFile.Beside(path, plan.Table));
        var study = new PlanStudy(plan, assumptions);
        return new Job(study.Sets, sampling =>
        {
            var result = study.Run(sampling);
            return (result, PlanPage.Of(plan, assumptions, result));
        });
    }

    private Job OfPaper(string name)
    {
        var chosen = Scenario.All.Where(one => Labels.Same(name, one.Name) || Labels.Same(name, "all")).ToList();
        if (chosen.Count == 0)
            throw new UnusableInputException($"{scenario.Name}: '{name}' is not one of: {Scenarios}");
        var study = new PaperStudy(chosen);
        return new Job(study.Sets, sampling =>
        {
            var results = study.Run(sampling);
            return (results, PaperPage.Of(results));
        });
    }

    /// <summary>A study whose input has been read and found usable.</summary>
    private sealed record Job(int Sets, Func<Sampling, (object Result, StudyPage Page)> Simulate);
}
