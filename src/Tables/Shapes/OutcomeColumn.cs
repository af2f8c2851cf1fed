using IncrementalStats;

namespace TrialMonitor.Tables;

/// <summary>
/// An endpoint's column. A cell is missing, a listed text value or a number; anything else is an error.
/// </summary>
internal sealed class OutcomeColumn
{
    private readonly NumberColumn numbers;
    private readonly StatusColumn? status;
    private readonly HashSet<Row> eventsWithoutTime = [];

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
        Endpoint = endpoint;
        Column = columns.Find(endpoint.Column ?? endpoint.Name).Declaring(endpoint.Missing.Where(endpoint.IsMissing));
        var inherited = tableWhere.Where(filter => !endpoint.Where.Any(own => Labels.Same(own.Column, filter.Column)));
        Selection = new RowSelection(columns, inherited.Concat(endpoint.Where));
        numbers = new NumberColumn(Column, mark);
        if (!endpoint.IsTimeToEvent)
            return;
        if (endpoint.Status is null || endpoint.Event.Count == 0)
            throw columns.Table.Error(
                $"the endpoint {Phrases.Quote(endpoint.Name)} is a time to event, so the plan must name its status "
                    + "column and the value that is an event, as in status: CNSR and event: [\"0\"]"
            );
        status = new StatusColumn(columns.Find(endpoint.Status), endpoint, columns.Table.Rows.Where(Selection.Keeps));
    }

    public Endpoint Endpoint { get; }

    public Column Column { get; }

    public RowSelection Selection { get; }

    /// <returns>Null if the outcome is missing.</returns>
    public Measurement? Read(Row row)
    {
        var text = Column.Peek(row).Text;
        if (Endpoint.IsMissing(text))
        {
            if (status?.SaysEvent(row) == true)
                eventsWithoutTime.Add(row);
            return null;
        }

        var value = Listed(row) ?? numbers.Read(row) ?? throw Column.Error(row, WhyUnreadable(text));
        if (Endpoint.IsMissing(value))
            return null;
        if (status is null)
            return new Measurement(Endpoint, Column, row, value);
        return status.IsEvent(row) is { } isEvent ? new Measurement(Endpoint, Column, row, value, isEvent) : null;
    }

    /// <summary>
    /// Refuses a third value on the risk scale, or too many on the odds scale. The rarest are the ones named.
    /// </summary>
    public void CheckDistinctValues(IReadOnlyList<Measurement> measured)
    {
        if (Endpoint.Scale is not (Scale.Risk or Scale.Odds))
            return;
        var distinct = new DistinctOutcomes(Endpoint);
        foreach (var same in measured.GroupBy(one => one.Text).OrderByDescending(same => same.Count()))
        {
            if (Endpoint.ReadOutcome(same.Key, out _) is not { } outcome)
                continue;
            if (distinct.Problem(outcome) is { } problem)
                throw Column.Error(same.First().Row, problem);
            distinct.Add(outcome);
        }
    }

    /// <summary>What was assumed or looks wrong in the outcomes that were read.</summary>
    public IEnumerable<string> Notes(IReadOnlyList<Measurement> measured)
    {
        var rows = measured.Select(one => one.Row).ToList();
        var values = measured.Where(one => Listed(one.Row) is null).Select(one => one.Text).ToList();
        List<string> notes = [.. CodeLikeNumbers.Notes(Column, values), .. UnsavedForms.Notes(Column, rows)];
        if (Endpoint.TakesUTest)
        {
            notes.AddRange(SinglePrecision.Notes(Column, values, Endpoint.Decimals));
            notes.AddRange(CensoringColumns.Notes(Column, rows));
        }

        if (numbers.Assumption is { } assumption)
            notes.Add(assumption);
        if (eventsWithoutTime.Count > 0)
            notes.Add(
                $"Warning: events that have no time in column {Phrases.Quote(Column.Name)} were left out: "
                    + $"{Column.Lines(eventsWithoutTime)}. That biases the hazard ratio, so fill them in."
            );
        return notes;
    }

    private string WhyUnreadable(string text)
    {
        if (Endpoint.Values.Count == 0)
            return "is not a number. Correct it; or declare it missing (--missing, or the endpoint's 'missing'); "
                + "or give it a value (--values, or the endpoint's 'values')";
        var nearest = Phrases.Nearest(text, Endpoint.Values.Select(listed => listed.Label));
        return $"is not a number or a listed value; {nearest}";
    }

    private string? Listed(Row row)
    {
        foreach (var (label, _) in Endpoint.Values)
        {
            if (Labels.Same(Column.Tidy(label), Column.Label(row)))
                return label;
        }

        return null;
    }
}
