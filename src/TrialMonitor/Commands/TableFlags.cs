using System.CommandLine;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

/// <summary>
/// The options of every command that reads a table. Each overrides the plan's <c>table</c> key of the same name.
/// </summary>
internal sealed class TableFlags
{
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The workbook's sheet, by name or number",
        HelpName = "NAME",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The file's code page, such as windows-1251",
        HelpName = "NAME",
    };
    private readonly Option<DecimalMark?> decimalMark = new("--decimal-mark")
    {
        Description = "Settles a number such as 1,234",
        HelpName = "point|comma",
    };
    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "Settles a date such as 03/04/2026",
        HelpName = "dmy|mdy",
    };
    private readonly Option<PartialDates?> partialDates = new("--partial-dates")
    {
        Description = "What becomes of a date such as 2026-03 [default: error]",
        HelpName = "error|undated",
    };
    private readonly Option<string> baselineFile = new("--baseline-file")
    {
        Description = "A second table, such as ADSL, joined on the patient",
        HelpName = "FILE",
    };
    private readonly Option<int> maxExpanded = new("--max-expanded-mib")
    {
        Description = "How far a compressed file or a workbook may expand",
        HelpName = "N",
        DefaultValueFactory = _ => (int)(Archives.DefaultMaxExpandedBytes >> 20),
    };

    /// <summary>Adds the options to the command.</summary>
    public TableFlags(Command command)
    {
        foreach (
            var option in new Option[]
            {
                sheet,
                encoding,
                decimalMark,
                dateOrder,
                partialDates,
                baselineFile,
                maxExpanded,
            }
        )
            command.Add(option);
    }

    /// <summary>For the commands that put a table's rows or a log's events in order.</summary>
    public static Option<bool> KeepOrder() =>
        new("--keep-order") { Description = "Count undated patients in file order, even if it follows the data" };

    public TableOptions Read(ParseResult parsed) =>
        new()
        {
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            DecimalMark = parsed.GetValue(decimalMark),
            DateOrder = parsed.GetValue(dateOrder),
            PartialDates = parsed.GetValue(partialDates),
            BaselineFile = parsed.GetValue(baselineFile),
            MaxExpandedBytes = parsed.GetValue(maxExpanded) is > 0 and var mib
                ? (long)mib << 20
                : throw new UnusableInputException($"{maxExpanded.Name}: it must be positive"),
        };
}
