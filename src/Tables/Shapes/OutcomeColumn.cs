namespace TrialMonitor.Tables;

/// <summary>
/// An endpoint's column. A cell is missing, a listed text value or a number; anything else is an error.
/// </summary>
internal sealed class OutcomeColumn
{
    private readonly Endpoint endpoint;
    private readonly NumberColumn numbers;

    /// <param name="tableWhere">
    /// Holds for this endpoint too, except in the columns that its own <c>where</c> names.
    /// </param>
    public OutcomeColumn(
        ColumnFinder columns,
        Endpoint endpoint,
        DecimalMark? mark,
        params IEnumerable<RowFilter> tableWhere
    )
    {
        this.endpoint = endpoint;
        Column = columns.Find(endpoint.Column ?? endpoint.Name);
        var inherited = tableWhere.Where(filter => !endpoint.Where.Any(own => Labels.Same(own.Column, filter.Column)));
        Selection = new RowSelection(columns, inherited.Concat(endpoint.Where));
        numbers = new NumberColumn(Column, mark);
    }

    public Column Column { get; }

    public RowSelection Selection { get; }

    public Measurement? Read(Row row)
    {
        var text = Column[row].Text;
        if (endpoint.IsMissing(text))
            return null;
        var value = Listed(row) ?? numbers.Read(row) ?? throw Column.Error(row, WhyUnreadable(text));
        return IsMissingCode(value) ? null : new Measurement(endpoint, Column, row, value);
    }

    private string WhyUnreadable(string text)
    {
        if (endpoint.Values.Count == 0)
            return "is not a number. Correct it; or declare it missing (--missing, or the endpoint's 'missing'); "
                + "or give it a value (--values, or the endpoint's 'values')";
        var nearest = Phrases.Nearest(text, endpoint.Values.Select(listed => listed.Label));
        return $"is not a number or a listed value; {nearest}";
    }

    private string? Listed(Row row) =>
        endpoint
            .Values.Select(listed => listed.Label)
            .FirstOrDefault(label => Labels.Same(Column.Tidy(label), Column.Label(row)));

    /// <summary>The code 99.9 may come back from a spreadsheet as 99,90.</summary>
    private bool IsMissingCode(string value) =>
        endpoint.Missing.Any(code => NumberText.Plain(code, DecimalMark.Point) == value);
}
