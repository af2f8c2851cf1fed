namespace TrialMonitor.Tables;

/// <summary>What a column holds, from which its part in a plan is guessed.</summary>
internal sealed class ColumnProfile
{
    /// <summary>A column with more values than this is no category.</summary>
    public const int MostLevels = 12;

    /// <param name="patients">Each patient's rows.</param>
    public ColumnProfile(Column column, IEnumerable<IReadOnlyList<Row>> patients)
    {
        Column = column;
        var tidied = new Dictionary<string, string>();
        var values = new List<string>();
        foreach (var rows in patients)
        {
            var cells = rows.Select(column.Peek).Where(cell => !column.MeansMissing(cell.Text)).Distinct().ToList();
            foreach (var cell in cells.Where(cell => !tidied.ContainsKey(cell.Text)))
                tidied[cell.Text] = Column.Tidy(cell.Text);
            var own = cells.Select(cell => tidied[cell.Text]).Distinct(Labels.Comparer).ToList();
            HasErrors |= cells.Exists(cell => cell.IsError);
            IsPerPatient &= own.Count < 2;
            values.AddRange(own);
        }

        Levels = Column.Levels(values);
        Counts = values.CountBy(value => value, Labels.Comparer).ToDictionary(Labels.Comparer);
        var numbers = values.Distinct().ToDictionary(value => value, NumberText.Likeliest);
        Numbers = [.. values.Select(value => numbers[value]).OfType<string>()];
        Texts = [.. Levels.Where(level => numbers[level] is null)];

        // A few codes such as ND do not make a column text.
        IsNumeric = Numbers.Count > 0.8 * values.Count;
        IsDates = !IsNumeric && 2 * Levels.Count(DateColumn.LooksLikeDate) > Levels.Count;
    }

    public Column Column { get; }

    public string Name => Column.Name;

    public IReadOnlyList<string> Levels { get; }

    /// <summary>The patients who have each level.</summary>
    public IReadOnlyDictionary<string, int> Counts { get; }

    /// <summary>Each patient's numbers, in the plain form.</summary>
    public IReadOnlyList<string> Numbers { get; }

    /// <summary>The levels that are not numbers.</summary>
    public IReadOnlyList<string> Texts { get; }

    /// <summary>No patient has two values.</summary>
    public bool IsPerPatient { get; } = true;

    public bool IsNumeric { get; }

    public bool IsDates { get; }

    public bool HasErrors { get; }

    public bool IsCategory => IsPerPatient && !IsDates && Levels.Count <= MostLevels;
}
