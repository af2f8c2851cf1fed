using System.CommandLine;
using TrialMonitor.Output;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal static class TestCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("FILE") { Description = "A table, or - for standard input" };
        var command = new Command("test", "Run Dai and Stern's test once on a table.") { path };
        var comparisons = new ComparisonOptions(command);
        var json = new Option<bool>("--json") { Description = "Print the result as JSON" };
        var report = new Option<string>("--report") { Description = "Also write a report", HelpName = "FILE.html" };
        var draws = new Option<int?>("--simulate")
        {
            Description = "Add the paper's simulated p-values, from this many draws",
            HelpName = "DRAWS",
        };
        var seed = new Option<int>("--seed")
        {
            Description = "Seeds --simulate",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        var limitOptions = new LimitOptions();
        foreach (var option in (Option[])[json, report, draws, seed, .. limitOptions.OfTest])
            command.Add(option);
        var tableFlags = new TableFlags(command);

        command.SetAction(parsed =>
        {
            var comparison = comparisons.Read(parsed);
            var options = tableFlags.Read(parsed);
            var limits = limitOptions.Read(parsed);
            if (parsed.GetValue(draws) <= 0)
                throw new UnusableInputException($"{draws.Name}: it must be positive");
            using var file = options.Open(parsed.GetRequiredValue(path), terminal.In);
            InputKinds.RequireTable(file);

            TableResult result;
            using (new ProgressLine(terminal, () => "Testing…"))
            {
                var sample = TableSample.Read(file, comparison, options, limits);
                result = Test(sample, limits, parsed.GetValue(draws), parsed.GetValue(seed));
            }

            Print(terminal, result, comparison, parsed.GetValue(json));
            if (parsed.GetValue(report) is { } reportPath)
                OutputFile.Write(reportPath, Report(result, comparison, file.Name));
        });
        return command.WithExamples(
            "test examples/export.csv --arm arm --treatment active --control placebo --subgroup region "
                + "--outcome sbp_change --where \"visit=Week 12\"",
            "test adqs.xpt --arm TRTP --treatment Active --control Placebo --subgroup AGE --cuts 65,80 "
                + "--outcome CHG --where PARAMCD=ACTOT --json",
            "test stroke.xlsx --arm rx --treatment 1 --control 0 --subgroup sex --outcome status --values "
                + "dead,dependent,recovered"
        );
    }

    private static TableResult Test(TableSample table, Limits limits, int? draws, int seed)
    {
        var (result, test) = table.Sample.Evaluate(limits.MaxDifferenceBytes);
        return new TableResult(result, table.Rows)
        {
            Simulated = draws is { } count ? test?.Simulate(count, seed) : null,
        };
    }

    private static void Print(Terminal terminal, TableResult result, TableComparison comparison, bool asJson)
    {
        foreach (var note in result.Rows.Notes)
            terminal.Error.WriteLine(TextTable.Printable(note));
        if (asJson)
        {
            terminal.Out.WriteLine(JsonFormat.Write(result));
            return;
        }

        terminal.Out.WriteLine(
            TextTable.Printable(
                $"{comparison.Endpoint.Name} by {comparison.Subgroup}, "
                    + $"{comparison.Treatment} against {comparison.Control}"
            )
        );
        TerminalFindings.Write(terminal.Out, result);
        terminal.Out.WriteLine();
        terminal.Out.WriteLine(result.Rows.Summary());
    }

    private static string Report(TableResult result, TableComparison comparison, string fileName) =>
        Reports.ResultReport.Of(
            result,
            new Reports.Comparison(
                comparison.Endpoint.Name,
                comparison.Subgroup,
                comparison.Treatment,
                comparison.Control
            ),
            [
                ("File", Path.GetFileName(fileName)),
                .. comparison.Mapping.Where.Select(filter => ("Where", (string?)$"{filter.Column} = {filter.Value}")),
                .. comparison.Endpoint.Missing.Select(code => ("Missing code", (string?)code)),
                .. comparison.Endpoint.Values.Select(value =>
                    ("Value", (string?)FormattableString.Invariant($"{value.Label} = {value.Value}"))
                ),
                ("Data", string.Join(' ', result.Rows.Describe())),
            ]
        );

    private sealed record TableResult : Result
    {
        public TableResult(Result result, RowAccount rows)
            : base(result) => Rows = rows;

        [System.Text.Json.Serialization.JsonPropertyOrder(1)]
        public RowAccount Rows { get; }
    }
}
