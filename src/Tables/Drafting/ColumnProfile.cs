using System.Globalization;

namespace TrialMonitor.Tables;

/// <summary>What a column holds, from which its part in a plan is guessed.</summary>
internal sealed class ColumnProfile
{
    /// <param name="patients">Each patient's rows.</param>
    public ColumnProfile(Column column, IReadOnlyList<IReadOnlyList<Row>> patients)
    {
        Column = column;
        var values = patients
            .Select(rows =>
                rows.Select(row => column[row].Text).Where(text => !Labels.IsMissing(text)).Distinct().ToList()
            )
            .ToList();
        var texts = values.SelectMany(texts => texts).ToList();
        IsPerPatient = values.TrueForAll(texts => texts.Distinct(Labels.Comparer).Count() < 2);
        Levels = TableSample.Levels(texts.Select(Column.Tidy));

        // A few codes such as ND do not make a column text. Reading it will name them.
        var numbers = texts
            .Select(text => NumberText.Plain(text, DecimalMark.Point) ?? NumberText.Plain(text, DecimalMark.Comma))
            .OfType<string>()
            .ToList();
        IsNumeric = numbers.Count > 0.8 * texts.Count;
        Median = IsNumeric
            ? numbers
                .OrderBy(number => double.Parse(number, CultureInfo.InvariantCulture))
                .ElementAt((numbers.Count - 1) / 2)
            : null;
    }

    public Column Column { get; }

    public string Name => Column.Name;

    public IReadOnlyList<string> Levels { get; }

    /// <summary>No patient has two values.</summary>
    public bool IsPerPatient { get; }

    public bool IsNumeric { get; }

    public string? Median { get; }
}
