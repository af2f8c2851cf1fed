namespace TrialMonitor.Tables;

/// <summary>
/// A <c>where</c>: a row must match for every column, and any of the values that are given for one column.
/// </summary>
internal sealed class RowSelection(ColumnFinder columns, IEnumerable<RowFilter> filters)
{
    private readonly List<(Column Column, string[] Values)> tests =
    [
        .. filters
            .GroupBy(filter => filter.Column, Labels.Comparer)
            .Select(group =>
                (columns.FindForFilter(group.Key), group.Select(filter => Column.Tidy(filter.Value)).ToArray())
            ),
    ];

    public bool Keeps(Row row) =>
        tests.TrueForAll(test => test.Values.Contains(test.Column.Label(row), Labels.Comparer));

    /// <summary>Names each value that no row has, which is usually a misspelling.</summary>
    public IEnumerable<string> AbsentValues() =>
        from test in tests
        let present = columns.Table.Rows.Select(test.Column.Label).ToHashSet(Labels.Comparer)
        from value in test.Values
        where !present.Contains(value)
        select $"no row has {Phrases.Quote(value)} in column {Phrases.Quote(test.Column.Name)}; "
            + Phrases.Nearest(value, present)
            + columns.Table.EncodingHint(value);
}
