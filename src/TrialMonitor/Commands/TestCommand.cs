using System.CommandLine;
using System.Text.Json.Serialization;
using TrialMonitor.Output;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string> path = new("FILE") { Description = "A table, or - for standard input" };
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON" };
    private readonly Option<string> report = new("--report")
    {
        Description = "Also write a report",
        HelpName = "FILE.html",
    };
    private readonly Option<int?> draws = new("--simulate")
    {
        Description = "Add the paper's simulated p-values, from this many draws",
        HelpName = "DRAWS",
    };
    private readonly Option<int?> seed = new("--seed")
    {
        Description = "Seeds --simulate [default: 1]",
        HelpName = "N",
    };
    private readonly LimitOptions limitOptions = new();
    private readonly ComparisonOptions comparisonOptions;
    private readonly TableFlags tableFlags;
    private readonly Terminal terminal;

    private TestCommand(Terminal terminal)
        : base("test", "Test once whether a table's treatment effect differs between strata.")
    {
        this.terminal = terminal;
        Add(path);
        comparisonOptions = new ComparisonOptions(this);
        foreach (var option in (Option[])[json, report, draws, seed, .. limitOptions.OfTest])
            Add(option);
        tableFlags = new TableFlags(this);
        SetAction(Run);
    }

    public static Command Create(Terminal terminal) =>
        new TestCommand(terminal).WithExamples(
            "test examples/export.csv --arm arm --treatment active --control placebo --subgroup region "
                + "--outcome sbp_change --where \"visit=Week 12\"",
            "test adtte.xpt --arm TRTP --treatment Active --control Placebo --subgroup AGE --cuts 65,80 "
                + "--outcome AVAL --scale hazard --status CNSR --event 0 --json",
            "test stroke.xlsx --arm rx --treatment 1 --control 0 --subgroup sex --within site "
                + "--outcome status --values dead,dependent,recovered --scale odds"
        );

    private void Run(ParseResult parsed)
    {
        var comparison = comparisonOptions.Read(parsed);
        var options = tableFlags.Read(parsed);
        var limits = limitOptions.Read(parsed);
        var drawCount = Draws(parsed, comparison.Endpoint);
        using var file = options.Open(parsed.GetRequiredValue(path), terminal.In);
        InputKinds.RequireTable(file);

        TableResult result;
        using (new ProgressLine(terminal, () => "Testing…"))
        {
            var (evaluation, rows) = new TableSample(file, comparison, options).Test(limits);
            var simulated = drawCount is { } count
                ? evaluation.Test?.Simulate(count, parsed.GetValue(seed) ?? 1)
                : null;
            result = new TableResult(evaluation.Result, rows) { Simulated = simulated };
        }

        foreach (var note in result.Rows.Notes)
            terminal.Note(note);
        if (parsed.GetValue(json))
            terminal.Out.WriteLine(JsonFormat.Write(result));
        else
            Print(result, comparison);
        if (parsed.GetValue(report) is { } reportPath)
            OutputFile.Write(reportPath, Report(result, comparison, file.Name));
    }

    private int? Draws(ParseResult parsed, Endpoint endpoint)
    {
        if (parsed.GetValue(draws) is not { } count)
            return null;
        if (count <= 0)
            throw new UnusableInputException($"{draws.Name}: it must be positive");
        if (!endpoint.TakesUTest)
            throw new UnusableInputException(
                $"{draws.Name}: the paper's simulation is for the additive and ratio scales"
            );
        return count;
    }

    private void Print(TableResult result, TableComparison comparison)
    {
        var title =
            $"{comparison.Endpoint.Name} by {comparison.Subgroup}, {comparison.Treatment} against {comparison.Control}";
        if (comparison.Within.Count > 0)
            title += $", within {string.Join(" and ", comparison.Within)}";
        terminal.Out.WriteLine(TextTable.Printable(title));
        new TerminalResult(terminal.Out, result) { Subgroup = comparison.Subgroup }.Write();
        terminal.Out.WriteLine();
        terminal.Out.WriteLine(result.Rows.Summary());
    }

    private static string Report(TableResult result, TableComparison comparison, string fileName)
    {
        var endpoint = comparison.Endpoint;
        List<(string, string?)> facts = [("File", Path.GetFileName(fileName))];
        foreach (var filter in comparison.Mapping.Where)
            facts.Add(("Where", $"{filter.Column} = {filter.Value}"));
        foreach (var column in comparison.Within)
            facts.Add(("Compared within", column));
        if (endpoint.Status is not null)
            facts.Add(("Event", $"{endpoint.Status} = {string.Join(" or ", endpoint.Event)}"));
        foreach (
            var code in endpoint.Missing.Concat(
                comparison.Mapping.Missing.Select(code => $"{code.Column} = {code.Value}")
            )
        )
            facts.Add(("Missing code", code));
        foreach (var (label, value) in endpoint.Values)
            facts.Add(("Value", FormattableString.Invariant($"{label} = {value}")));
        facts.Add(("Data", string.Join(' ', result.Rows.Describe())));

        var compared = new Reports.Comparison(
            endpoint.Name,
            comparison.Subgroup,
            comparison.Treatment,
            comparison.Control
        );
        return Reports.ResultReport.Of(result, compared, facts);
    }

    private sealed record TableResult : Result
    {
        public TableResult(Result result, RowAccount rows)
            : base(result) => Rows = rows;

        [JsonPropertyOrder(1)]
        public RowAccount Rows { get; }
    }
}
