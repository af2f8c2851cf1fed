using System.Globalization;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// Reads a column's dates, each with an optional time, which without an offset is UTC. The order of 03/04/2026 is
/// settled by the option, else by the column's other dates, and is otherwise an error.
/// </summary>
internal sealed partial class DateColumn(Column column, DateOrder? given)
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    private readonly Lazy<DateOrder?> order = new(() => given ?? Infer(column));

    /// <returns>Null if the cell is missing.</returns>
    public DateTimeOffset? Read(Row row)
    {
        var text = column[row].Text;
        if (Labels.IsMissing(text))
            return null;
        if (Times.Parse(text) is { } iso)
            return iso;

        var date = Spellings().Match(text);
        if (!date.Groups["first"].Success)
            return Compose(date, date.Groups["day"].Value, date.Groups["month"].Value) ?? throw NotADate(row);

        var first = date.Groups["first"].Value;
        var second = date.Groups["second"].Value;
        var dayFirst = Compose(date, first, second);
        var monthFirst = Compose(date, second, first);
        return order.Value switch
        {
            DateOrder.Dmy => dayFirst ?? throw column.Error(row, "is not a date with the day first; see --date-order"),
            DateOrder.Mdy => monthFirst
                ?? throw column.Error(row, "is not a date with the month first; see --date-order"),
            _ when dayFirst == monthFirst => dayFirst ?? throw NotADate(row),
            _ => throw column.Error(
                row,
                "does not show the order of day and month, nor do the other dates agree on one; "
                    + "give --date-order dmy or mdy"
            ),
        };
    }

    /// <summary>
    /// With a two-digit year, 26/03/04 may begin with the year, so it is no proof that the day comes first.
    /// </summary>
    private static DateOrder? Infer(Column column)
    {
        var dates = column
            .Cells.Select(cell => Spellings().Match(cell.Text))
            .Where(date => date.Groups["first"].Success)
            .ToList();
        var isPast12 = (string part) => dates.Exists(date => Number(date.Groups[part].Value) > 12);
        var hasFullYears = dates.TrueForAll(date => date.Groups["year"].Length == 4);
        var isDotted = dates.TrueForAll(date => date.Groups["mark"].Value == ".");
        if (isPast12("second"))
            return isPast12("first") ? null : DateOrder.Mdy;
        return hasFullYears && (isPast12("first") || isDotted) ? DateOrder.Dmy : null;
    }

    private static DateTimeOffset? Compose(Match date, string day, string month)
    {
        if (!date.Success)
            return null;
        var year = Number(date.Groups["year"].Value);
        if (date.Groups["year"].Length < 4)
            year += year < 70 ? 2000 : 1900;
        var monthNumber = char.IsAsciiDigit(month[0])
            ? Number(month)
            : 1 + Array.FindIndex(Months, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase));
        var clock = $"{date.Groups["time"].Value.Replace(',', '.')} {date.Groups["offset"].Value}";
        var text = $"{year:0000}-{monthNumber:00}-{Number(day):00} {clock}";
        var styles =
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        if (monthNumber is < 1 or > 12 || year is < 1900 or > 2400)
            return null;
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, styles, out var time) ? time : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private UnusableInputException NotADate(Row row) =>
        column.Error(
            row,
            NumberText.Plain(column[row].Text, DecimalMark.Point) is null
                ? "is not a whole date such as 2026-03-09, 9 Mar 2026 or 09/03/2026"
                : "is a number, and Excel, SAS and R each count days from a different start; format the column as dates"
        );

    [GeneratedRegex(
        """
            \A( (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}|[a-z]{3,9}) [-/.] (?<day>[0-9]{1,2})
              | (?<year>(19|20)[0-9]{2}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
              | (?<first>[0-9]{1,2}) (?<mark>[-/.]) \s? (?<second>[0-9]{1,2}) [-/.] \s? (?<year>[0-9]{4}|[0-9]{2})
              | (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/.\s]* (?<month>[a-z]{3,9}) [-/.,\s]* (?<year>[0-9]{4}|[0-9]{2})
              | (?<month>[a-z]{3,9}) [-.\s]+ (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-,\s]+ (?<year>[0-9]{4}) )
            ( [T:,\s]+ (?<time>[0-9]{1,2}:[0-9]{2} (:[0-9]{2} ([.,][0-9]+)?)? (\s?[ap]m)?) \s*
              (Z|UTC|GMT)? (?<offset>[-+][0-9]{2}(:?[0-9]{2})?)? )? \z
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Spellings();
}
