using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>The filters that leave each patient one value of an outcome.</summary>
internal sealed partial class WhereGuess
{
    private readonly DraftSource source;
    private readonly Column outcome;

    public WhereGuess(DraftSource source, Column outcome)
    {
        this.source = source;
        this.outcome = outcome;
        Rows = source.Patients.ConvertAll(rows => rows.FindAll(row => !Labels.IsMissing(outcome.Peek(row).Text)));
        var selectors = KnownColumns.Selectors(source.Columns.Table).Intersect(source.Columns.Names);
        foreach (var name in selectors.Where(name => name != outcome.Name))
        {
            // ADaM's own selectors stay even where today's rows do not need them: a later export will.
            var column = source.Columns.Find(name);
            if (KnownColumns.First([name], "paramcd", "avisit", "anl01fl") is not null || Separates(column))
                Choose(column);
        }

        foreach (var other in source.Free.Where(column => column.Levels.Count <= ColumnProfile.MostLevels))
        {
            if (other.Name == outcome.Name || !Separates(outcome) || !NumbersRows(other.Column))
                continue;
            Choose(other.Column);
            source.Doubts.Add(
                $"Patients have several values of {Phrases.Quote(outcome.Name)}, and the draft chooses among them by "
                    + $"{Phrases.Quote(other.Name)}."
            );
        }

        LeaveOutUnsavedForms();
    }

    public List<Choice> Choices { get; } = [];

    /// <summary>Each patient's rows that have the outcome and pass the filters.</summary>
    public List<List<Row>> Rows { get; }

    private bool Separates(Column column) => Rows.Exists(rows => Differ(rows, column));

    /// <summary>
    /// A visit or a kind of event differs within nearly every patient. A status differs within some only, and to choose
    /// rows by it would select patients by their outcome.
    /// </summary>
    private bool NumbersRows(Column column) =>
        Rows.Count(rows => Differ(rows, column)) > 0.9 * Rows.Count(rows => rows.Count > 1)
        && CensoringColumns.StatusOf(outcome, outcome.Table.Rows)?.Name != column.Name;

    private static bool Differ(List<Row> rows, Column column) =>
        rows.Count > 1 && rows.DistinctBy(row => column.Peek(row).Text, Labels.Comparer).Count() > 1;

    private void Choose(Column column)
    {
        var values = Rows.OrderByDescending(rows => rows.Count)
            .SelectMany(rows => rows)
            .Select(column.Label)
            .Where(label => label != "")
            .Distinct(Labels.Comparer)
            .ToList();
        if (values.Count == 0)
            return;

        var best = values.Find(label => Labels.Same(label, "Y"))
            ?? (TakesFirst().IsMatch(column.Name) ? FirstParameter(column, values) : LastVisit(values));
        Keep(column, values.FindAll(value => Labels.Same(WithoutRedcapArm(value), WithoutRedcapArm(best))), values);
    }

    /// <summary>A questionnaire's total comes before its items.</summary>
    private string FirstParameter(Column column, List<string> values)
    {
        var best = values.Find(value => value.EndsWith("TOT", StringComparison.OrdinalIgnoreCase)) ?? values[0];
        if (values.Count > 1)
            source.Doubts.Add(
                $"Of the {values.Count} values of {Phrases.Quote(column.Name)} the draft takes {Phrases.Quote(best)}; "
                    + "the endpoint's 'where' lists the others."
            );
        return best;
    }

    /// <summary>
    /// The visit with the highest number if all are numbered alike, and otherwise the last in the file.
    /// </summary>
    private static string LastVisit(List<string> values)
    {
        var planned = values.FindAll(value => !OutcomeGuess.IsBaseline(value) && !Unplanned().IsMatch(value));
        if (planned.Count == 0)
            return values[^1];
        var numbered = planned.ConvertAll(value => Numbered().Match(WithoutRedcapArm(value)));
        if (
            !numbered.TrueForAll(match => match.Success)
            || numbered.DistinctBy(match => match.Groups["unit"].Value).Count() > 1
        )
            return planned[^1];
        return planned[numbered.IndexOf(numbered.MaxBy(match => NumberText.Value(match.Groups["number"].Value))!)];
    }

    private void LeaveOutUnsavedForms()
    {
        var rows = Rows.SelectMany(own => own).ToList();
        if (outcome.Table != source.Columns.Table || UnsavedForms.Zeros(outcome, rows).Count == 0)
            return;
        var status = UnsavedForms.StatusOf(outcome)!;
        var values = Column.Levels(rows.Select(status.Label));
        var saved = values.FindAll(value => !UnsavedForms.IsIncomplete(value));
        if (saved.Count == 0)
            return;
        Keep(status, saved, values);
        source.Doubts.Add(
            $"REDCap gives 0 for a form that was never saved, so the draft leaves out the forms that "
                + $"{Phrases.Quote(status.Name)} shows as incomplete."
        );
    }

    private void Keep(Column column, List<string> kept, List<string> all)
    {
        foreach (var rows in Rows)
            rows.RemoveAll(row => !kept.Contains(column.Label(row), Labels.Comparer));
        Choices.Add(new Choice(column.Name, kept, [.. all.Except(kept)]));
    }

    /// <summary>
    /// REDCap names one visit differently in each of its arms, as week_12_arm_1 or "Week 12 (Arm 1: Drug)".
    /// </summary>
    private static string WithoutRedcapArm(string visit) => RedcapArm().Replace(visit, "");

    [GeneratedRegex(@"_arm_[0-9]+[a-z]?\z| \(Arm [0-9]+:.*\)\z")]
    private static partial Regex RedcapArm();

    [GeneratedRegex("param|test|instance", RegexOptions.IgnoreCase)]
    private static partial Regex TakesFirst();

    [GeneratedRegex("unsched|early|retriev", RegexOptions.IgnoreCase)]
    private static partial Regex Unplanned();

    [GeneratedRegex(@"\A(?<unit>[^0-9]*)(?<number>[0-9]{1,9})\z")]
    private static partial Regex Numbered();

    /// <param name="Others">The values that are not kept.</param>
    internal sealed record Choice(string Column, IReadOnlyList<string> Values, IReadOnlyList<string> Others);
}
