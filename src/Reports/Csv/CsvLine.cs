using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TrialMonitor.Reports;

/// <summary>A line of CSV that is safe to open in a spreadsheet.</summary>
internal static partial class CsvLine
{
    public static string Of(IEnumerable<object?> cells) => string.Join(',', cells.Select(Cell)) + "\r\n";

    private static string Cell(object? value) =>
        value switch
        {
            string text => $"\"{FormulaStart().Replace(text, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            Enum member => Cell(JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString())),
            bool flag => flag ? "true" : "false",
            DateTimeOffset time => Times.Iso(time),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Where a spreadsheet could find a formula: at the start, or after another locale's separator.</summary>
    [GeneratedRegex(@"(?<=^|[;\t\r\n])(?=[ ""]*[=+\-@＝＋－＠])")]
    private static partial Regex FormulaStart();
}
