using System.CommandLine;
using TrialMonitor.Output;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal sealed class InitCommand : Command
{
    private readonly Argument<string> path = new("FILE") { Description = "A table, or - for standard input" };
    private readonly Option<string> arm = new("--arm") { Description = "The column of arms", HelpName = "COL" };
    private readonly Option<string> control = new("--control") { Description = "The control arm", HelpName = "V" };
    private readonly Option<string[]> outcomes = new("--outcome")
    {
        Description = "An endpoint's column of outcomes, or of times to event. Repeats",
        HelpName = "COL",
    };
    private readonly Option<string[]> subgroups = new("--subgroup")
    {
        Description = "A baseline factor's column. Repeats",
        HelpName = "COL",
    };
    private readonly CodeOptions codes;
    private readonly TableFlags tableFlags;
    private readonly Terminal terminal;

    private InitCommand(Terminal terminal)
        : base("init", "Draft a plan from a table, guessing whatever the options do not say.")
    {
        this.terminal = terminal;
        Add(path);
        foreach (var option in (Option[])[arm, control, outcomes, subgroups])
            Add(option);
        codes = new CodeOptions(this, "outcome");
        tableFlags = new TableFlags(this);
        SetAction(Run);
    }

    public static Command Create(Terminal terminal) =>
        new InitCommand(terminal).WithExamples(
            "init examples/export.csv > plan.yaml",
            "init adqs.xpt --baseline-file adsl.xpt --outcome CHG --subgroup SEX > plan.yaml"
        );

    private void Run(ParseResult parsed)
    {
        var options = tableFlags.Read(parsed);
        var hints = new DraftHints(codes.Mapping(parsed) with { Arm = parsed.GetValue(arm) })
        {
            Control = parsed.GetValue(control),
            Outcomes = parsed.GetValue(outcomes) ?? [],
            Subgroups = parsed.GetValue(subgroups) ?? [],
            OutcomeCodes = codes.BareCodes(parsed),
        };
        using var file = options.Open(parsed.GetRequiredValue(path), terminal.In);
        InputKinds.RequireTable(file);
        var (yaml, notes) = PlanDraft.Of(file, hints, options);
        terminal.Out.Write(yaml);
        foreach (var note in notes)
            terminal.Note(note);
    }
}
