using System.CommandLine;
using TrialMonitor.Ingest;
using TrialMonitor.Output;

namespace TrialMonitor.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("PLAN") { Description = "The plan's YAML file" };
        var limits = new LimitOptions();
        var command = new Command("check", "Validate a plan and print what it will do.") { file };
        foreach (var option in limits.OfPlan)
            command.Add(option);
        command.SetAction(parsed =>
            TerminalPlan.Write(terminal.Out, PlanFile.Load(parsed.GetRequiredValue(file), limits.Read(parsed)))
        );
        return command.WithExamples("check examples/plan.yaml");
    }
}
