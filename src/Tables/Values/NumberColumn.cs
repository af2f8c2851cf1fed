namespace TrialMonitor.Tables;

/// <summary>
/// Reads a column's numbers. Most can be read in one way only. One such as 1,234 or 1.234 is settled by the option,
/// else by the rest of its column, else by the rest of the file; and if those leave doubt it is an error.
/// </summary>
internal sealed class NumberColumn(Column column, DecimalMark? given)
{
    private const int RowsSurveyed = 1000;

    private readonly Lazy<Evidence> inColumn = new(() => Survey(column.Cells));
    private readonly Lazy<Evidence> inFile = new(() =>
        Survey(column.Table.Rows.Take(RowsSurveyed).SelectMany(row => row.Cells))
    );

    [Flags]
    private enum Evidence
    {
        None = 0,
        DecimalPoint = 1,
        DecimalComma = 2,
        ThousandsComma = 4,
        ThousandsPoint = 8,
    }

    /// <summary>Says so if a comma or a point was taken to mark decimals or thousands on evidence alone.</summary>
    public string? Assumption { get; private set; }

    /// <returns>The number in its plain form, or null if the cell holds none.</returns>
    public string? Read(Row row)
    {
        var cell = column[row];
        var point = NumberText.Plain(cell.Text, DecimalMark.Point);
        if (cell.IsNumber || given == DecimalMark.Point || (point is not null && !MayHoldThousands(cell.Text)))
            return point;
        var comma = NumberText.Plain(cell.Text, DecimalMark.Comma);
        if (point is null || comma is null || point == comma)
            return point ?? comma;

        var mark = cell.Text.Contains('.') ? MarkBehindPoint() : given ?? MarkBehindComma();
        if (mark is null)
            throw column.Error(
                row,
                $"could be {point} or {comma}; give --decimal-mark point for the first, or --decimal-mark comma"
            );

        var number = mark == DecimalMark.Point ? point : comma;
        var isPlainDecimal = mark == DecimalMark.Point && cell.Text.Contains('.');
        if (given is null && !isPlainDecimal)
            Assumption ??=
                $"In column {Phrases.Quote(column.Name)}, {Phrases.Quote(cell.Text)} was read as {number}, "
                + "as the other numbers suggest; --decimal-mark changes that.";
        return number;
    }

    /// <summary>An ASCII number reads two ways only if three digits, and no more, follow its last mark.</summary>
    private static bool MayHoldThousands(string text)
    {
        var mark = text.AsSpan().LastIndexOfAny('.', ',');
        var digitsAfter = 0;
        while (mark + 1 + digitsAfter < text.Length && char.IsAsciiDigit(text[mark + 1 + digitsAfter]))
            digitsAfter++;
        return !System.Text.Ascii.IsValid(text) || (mark >= 0 && digitsAfter == 3);
    }

    /// <summary>For 1.234, which is a plain decimal unless something hints at a country that writes 1.234,5.</summary>
    private DecimalMark? MarkBehindPoint()
    {
        var evidence = inColumn.Value;

        // The option may have been given for another column than this one, which has decimal points.
        if (given == DecimalMark.Comma)
            return evidence.HasFlag(Evidence.DecimalPoint) ? DecimalMark.Point : DecimalMark.Comma;
        if (evidence == (Evidence.DecimalComma | Evidence.ThousandsPoint))
            return DecimalMark.Comma;
        if (evidence != Evidence.None)
            return evidence.HasFlag(Evidence.DecimalComma) ? null : DecimalMark.Point;

        var onlySemicolonsHint = column.Table.Separator == ';' && inFile.Value == Evidence.None;
        return inFile.Value.HasFlag(Evidence.DecimalComma) || onlySemicolonsHint ? null : DecimalMark.Point;
    }

    /// <summary>
    /// For 1,234. A comma-separated file may mix the marks, as REDCap's do, so its other columns prove nothing.
    /// </summary>
    private DecimalMark? MarkBehindComma() =>
        inColumn.Value switch
        {
            Evidence.DecimalPoint | Evidence.ThousandsComma => DecimalMark.Point,
            Evidence.None => column.Table.Separator == ';' && HasCommasOnly(inFile.Value) ? DecimalMark.Comma : null,
            var evidence => HasCommasOnly(evidence) ? DecimalMark.Comma : null,
        };

    private static bool HasCommasOnly(Evidence evidence) =>
        (evidence & ~Evidence.ThousandsPoint) == Evidence.DecimalComma;

    private static Evidence Survey(IEnumerable<Cell> cells) =>
        cells
            .Where(cell => !cell.IsNumber && cell.Text.AsSpan().ContainsAny('.', ','))
            .Aggregate(Evidence.None, (evidence, cell) => evidence | Shown(cell.Text));

    private static Evidence Shown(string text) =>
        (NumberText.Plain(text, DecimalMark.Point), NumberText.Plain(text, DecimalMark.Comma)) switch
        {
            (not null, null) => Evidence.DecimalPoint | (text.Contains(',') ? Evidence.ThousandsComma : 0),
            (null, not null) => Evidence.DecimalComma | (text.Contains('.') ? Evidence.ThousandsPoint : 0),
            _ => Evidence.None,
        };
}
