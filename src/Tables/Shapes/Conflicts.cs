namespace TrialMonitor.Tables;

/// <summary>
/// Holds a patient to one value. To pick the first, the last or the mean of several would be a silent guess.
/// </summary>
internal static class Conflicts
{
    /// <returns>The first of the rows if they all give the same value; null if there are none.</returns>
    public static Row? OnlyValue(
        Column column,
        string patient,
        IEnumerable<Row> rows,
        Func<Row, string> valueOf,
        string advice = ""
    )
    {
        var all = rows.ToList();
        if (all.Count < 2 || all.DistinctBy(valueOf, Labels.Comparer).Count() == 1)
            return all.FirstOrDefault();

        var table = column.Table;
        var shown = all.Select(row => $"{Phrases.Quote(column[row].Text)} on {table.Unit} {row.Line}");
        throw table.Error(
            $"patient {Phrases.Quote(patient)} has several values of {Phrases.Quote(column.Name)}: "
                + $"{Phrases.List(shown)}. "
                + Suggestion(column, all)
                + advice
        );
    }

    private static string Suggestion(Column column, List<Row> rows)
    {
        var table = column.Table;
        var others = table.Columns.Where(name => name != column.Name && name != "");
        var likeliest = KnownColumns.Selectors(table).Append(KnownColumns.Site(table) ?? "").Intersect(others);

        // To choose rows by whether the event happened would bias the test.
        foreach (var name in likeliest.Union(others.OrderBy(CensoringColumns.IsStatusName)))
        {
            var index = table.Columns.ToList().IndexOf(name);
            var values = rows.Select(row => row[index].Text).Distinct(Labels.Comparer).ToList();
            if (values.Count < 2)
                continue;
            var key = Phrases.Plain(name);
            if (name == KnownColumns.Site(table))
                return $"These rows differ in {Phrases.Quote(name)}. If each site numbers its own patients, name both "
                    + $"columns as the patient, as in --patient {key} --patient ID, or patient: [{key}, ID] in a plan.";
            var value = Phrases.Plain(values.Last(text => text != ""));
            return $"These rows differ in {Phrases.Quote(name)} ({Phrases.List(values.Select(Phrases.Quote))}). "
                + $"Choose among them with --where \"{key}={value}\", or in a plan with where: {{ {key}: {value} }}.";
        }

        return "No other column differs, so no 'where' can choose among them; correct the file.";
    }
}
