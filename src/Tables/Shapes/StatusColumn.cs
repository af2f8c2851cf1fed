namespace TrialMonitor.Tables;

/// <summary>
/// Says whether each time ended in an event. A status that is neither an event nor the one censored value is an error,
/// because taking it as censored would hide a misspelt event.
/// </summary>
internal sealed class StatusColumn
{
    private readonly Column column;
    private readonly List<string> events;
    private readonly Lazy<List<string>> censored;

    /// <param name="rows">The rows that the endpoint reads.</param>
    public StatusColumn(Column column, Endpoint endpoint, IEnumerable<Row> rows)
    {
        this.column = column;
        events = [.. endpoint.Event.Select(Column.Tidy)];
        censored = new(() => endpoint.Censored.Count > 0 ? [.. endpoint.Censored.Select(Column.Tidy)] : Infer(rows));
    }

    /// <returns>Null if the status holds a declared missing code.</returns>
    public bool? IsEvent(Row row)
    {
        if (column.HoldsMissingCode(row))
            return null;
        var status = column.Label(row);
        if (events.Contains(status, Labels.Comparer))
            return true;
        if (censored.Value.Contains(status, Labels.Comparer))
            return false;

        var known = $"An event is {string.Join(" or ", events.Select(Phrases.Quote))}";
        if (censored.Value.Count > 0)
            known += $", and censored is {string.Join(" or ", censored.Value.Select(Phrases.Quote))}";
        throw column.Error(
            row,
            $"is an unknown status. {known}. Correct it; or list the values with --event and --censored (an "
                + $"endpoint's 'event' and 'censored'); or {column.HowToDeclareMissing([status])}"
        );
    }

    public bool SaysEvent(Row row) => events.Contains(column.Label(row), Labels.Comparer);

    /// <summary>The commonest value that is not an event; in ADaM's flag, every reason for censoring.</summary>
    private List<string> Infer(IEnumerable<Row> rows)
    {
        var others = rows.Select(column.Label)
            .Where(status => !Labels.IsMissing(status) && !events.Contains(status, Labels.Comparer))
            .GroupBy(status => status, Labels.Comparer)
            .OrderByDescending(same => same.Count())
            .Select(same => same.Key)
            .ToList();
        var isAdam = Labels.Same(column.Name, CensoringColumns.Adam) && events is ["0"];
        return isAdam ? others.FindAll(status => status.All(char.IsAsciiDigit)) : [.. others.Take(1)];
    }
}
