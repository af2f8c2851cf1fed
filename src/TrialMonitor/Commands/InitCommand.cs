using System.CommandLine;
using TrialMonitor.Output;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("FILE") { Description = "A table, or - for standard input" };
        var patient = new Option<string>("--patient")
        {
            Description = "The column of patients, or none",
            HelpName = "COL",
        };
        var arm = new Option<string>("--arm") { Description = "The column of arms", HelpName = "COL" };
        var control = new Option<string>("--control") { Description = "The control arm", HelpName = "V" };
        var outcome = new Option<string>("--outcome") { Description = "The column of outcomes", HelpName = "COL" };
        var subgroups = new Option<string[]>("--subgroup")
        {
            Description = "A baseline factor's column. Repeats",
            HelpName = "COL",
        };
        var command = new Command("init", "Draft a plan from a table, guessing whatever the options do not say.")
        {
            path,
            patient,
            arm,
            control,
            outcome,
            subgroups,
        };
        var tableFlags = new TableFlags(command);

        command.SetAction(parsed =>
        {
            var options = tableFlags.Read(parsed);
            var hints = new DraftHints(
                parsed.GetValue(patient),
                parsed.GetValue(arm),
                parsed.GetValue(control),
                parsed.GetValue(outcome),
                parsed.GetValue(subgroups) ?? []
            );
            using var file = options.Open(parsed.GetRequiredValue(path), terminal.In);
            InputKinds.RequireTable(file);
            var (yaml, notes) = PlanDraft.Of(file, hints, options);
            terminal.Out.Write(yaml);
            foreach (var note in notes)
                terminal.Error.WriteLine(TextTable.Printable(note));
        });
        return command.WithExamples(
            "init examples/export.csv > plan.yaml",
            "init adqs.xpt --baseline-file adsl.xpt --outcome CHG --subgroup SEX > plan.yaml"
        );
    }
}
