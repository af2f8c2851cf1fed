using System.Globalization;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// Reads a column's dates, each with an optional time, which without an offset is UTC. The order of 03/04/2026 is
/// settled by the option, else by the column's other dates, and is otherwise an error. A date that lies years from the
/// rest is a code or a slip, and counts as no date.
/// </summary>
internal sealed partial class DateColumn
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    private readonly TableOptions options;
    private readonly Lazy<DateOrder?> order;
    private readonly Lazy<DateRange> plausible;
    private readonly HashSet<Row> strayRows = [];
    private readonly HashSet<Row> partialRows = [];
    private string? assumedOrder;

    public DateColumn(Column column, TableOptions options)
    {
        Column = column;
        this.options = options;
        order = new(() => options.DateOrder ?? InferOrder());
        plausible = new(() => DateRange.Around(column.Cells.Select(cell => Parse(cell.Text)).OfType<DateTimeOffset>()));
    }

    public Column Column { get; }

    public static bool LooksLikeDate(string text) => Times.Parse(text) is not null || Spellings().IsMatch(text);

    public static bool IsPartial(string text) => PartialSpellings().IsMatch(text);

    /// <returns>Null if the cell is missing, or counts as undated.</returns>
    public DateTimeOffset? Read(Row row)
    {
        var text = Column[row].Text;
        if (Labels.IsMissing(text))
            return null;
        if (Parse(text) is { } time)
        {
            if (plausible.Value.Contains(time))
                return time;
            strayRows.Add(row);
            return null;
        }

        if (options.PartialDates != PartialDates.Undated || !IsPartial(text))
            throw Column.Error(row, WhyUnreadable(text));
        partialRows.Add(row);
        return null;
    }

    /// <summary>What was assumed or set aside in the rows that were read.</summary>
    public IEnumerable<string> Notes()
    {
        var name = Phrases.Quote(Column.Name);
        if (assumedOrder is not null)
            yield return $"In column {name}, {Phrases.Quote(assumedOrder)} was read with the day first, as dates "
                + "with dots usually are; --date-order changes that.";
        if (partialRows.Count > 0)
            yield return $"In column {name}, partial dates count as undated: {Column.Lines(partialRows)}.";
        if (strayRows.Count == 0)
            yield break;
        var strays = strayRows.Select(row => Column[row].Text).Distinct().Order(StringComparer.Ordinal).ToList();
        yield return $"In column {name}, a date that lies years from the rest counts as undated: "
            + $"{Phrases.List(strays.Select(Phrases.Quote))} on {Column.Lines(strayRows)}. "
            + $"Correct a slip. If it is a code, {Column.HowToDeclareMissing(strays[..1])}.";
    }

    private DateTimeOffset? Parse(string text)
    {
        if (Times.Parse(text) is { } iso)
            return iso;
        var date = Spellings().Match(text);
        if (!date.Groups["first"].Success)
            return Compose(date, date.Groups["day"].Value, date.Groups["month"].Value);

        var dayFirst = Compose(date, date.Groups["first"].Value, date.Groups["second"].Value);
        var monthFirst = Compose(date, date.Groups["second"].Value, date.Groups["first"].Value);
        return order.Value switch
        {
            DateOrder.Dmy => dayFirst,
            DateOrder.Mdy => monthFirst,
            _ => dayFirst == monthFirst ? dayFirst : null,
        };
    }

    private string WhyUnreadable(string text)
    {
        const string NotADate = "is not a whole date such as 2026-03-09, 9 Mar 2026 or 09/03/2026";
        if (IsPartial(text))
            return $"{NotADate}. To count it as undated, give --partial-dates undated, "
                + "or in a plan's table partial_dates: undated";
        if (NumberText.Plain(text, DecimalMark.Point) is not null)
            return "is a number, and Excel, SAS and R each count days from a different start; "
                + "format the column as dates";
        if (!Spellings().Match(text).Groups["first"].Success)
            return $"{NotADate}. Correct it, or {Column.HowToDeclareMissing([text])}";
        return order.Value switch
        {
            DateOrder.Dmy => "is not a date with the day first; see --date-order",
            DateOrder.Mdy => "is not a date with the month first; see --date-order",
            _ => "does not show the order of day and month, nor do the other dates agree on one; "
                + "give --date-order dmy or mdy",
        };
    }

    /// <summary>
    /// With a two-digit year, 26/03/04 may begin with the year, so it is no proof that the day comes first.
    /// </summary>
    private DateOrder? InferOrder()
    {
        var dates = Column
            .Cells.Select(cell => Spellings().Match(cell.Text))
            .Where(date => date.Groups["first"].Success)
            .ToList();
        var firstIsDay = dates.Exists(date => Number(date.Groups["first"].Value) > 12);
        var secondIsDay = dates.Exists(date => Number(date.Groups["second"].Value) > 12);
        if (secondIsDay)
            return firstIsDay ? null : DateOrder.Mdy;
        if (dates.Exists(date => date.Groups["year"].Length < 4))
            return null;
        if (firstIsDay)
            return DateOrder.Dmy;
        if (dates.Exists(date => date.Groups["mark"].Value != "."))
            return null;
        assumedOrder = dates.FirstOrDefault()?.Value;
        return DateOrder.Dmy;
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
        if (monthNumber is < 1 or > 12)
            return null;

        var clock = $"{date.Groups["time"].Value.Replace(',', '.')} {date.Groups["offset"].Value}";
        var text = $"{year:0000}-{monthNumber:00}-{Number(day):00} {clock}";
        var styles =
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, styles, out var time) ? time : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
            \A( (19|20)[0-9]{2} ([-/.] ([0-9]{1,2}|[a-z]{3}))?                            # 2026, 2026-03
              | (19|20)[0-9]{2} [-/.] ([0-9]{2}|UNK?|UK|XX|-) [-/.] (UNK?|UK|XX|00|-+)    # 2026-03-UN
              | (19|20)[0-9]{2} --- [0-9]{2}                                              # CDISC's unknown month
              | ((UNK?|UK|XX|00|--) [-/.\s]?)? ([0-9]{1,2} [-/.] | (UNK?|[a-z]{3,9}) [-/.\s]?) (19|20)[0-9]{2} )\z
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PartialSpellings();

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
