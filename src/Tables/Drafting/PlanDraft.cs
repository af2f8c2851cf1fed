using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>A commented plan for a table, to be edited.</summary>
internal sealed partial class PlanDraft
{
    private const int CommentColumn = 34;

    private readonly List<string> lines = [];
    private readonly ColumnFinder columns;
    private readonly PlanGuess guess;

    private PlanDraft(InputFile file, DraftHints hints, TableOptions options)
    {
        columns = new ColumnFinder(
            TableReader.Read(file, options.Sheet, hints.Columns),
            hints.Patient,
            hints.Columns,
            options
        );
        guess = new PlanGuess(columns, hints);
        Add(
            $"# Drafted from {Phrases.Plain(Path.GetFileName(file.Name))}. Every choice is a guess: "
                + "hold each against the protocol."
        );
        Add("");
        Trial(file);
        Endpoint();
        Subgroups();
        Monitoring();
        Mapping(hints, options);
    }

    /// <returns>The plan's YAML, which is valid, and what the user should know about the table.</returns>
    public static (string Yaml, IReadOnlyList<string> Notes) Of(InputFile file, DraftHints hints, TableOptions options)
    {
        var draft = new PlanDraft(file, hints, options);
        var yaml = string.Join('\n', draft.lines) + "\n";
        PlanReader.Read(yaml, $"the draft for {file.Name}");
        var account =
            $"Rows: {draft.columns.Table.Rows.Count} read, of {Phrases.Count(draft.guess.Patients, "patient")}.";
        return (yaml, [account, .. draft.columns.Notes]);
    }

    private void Trial(InputFile file)
    {
        var study = columns.Table.Has("STUDYID")
            ? columns.Find("STUDYID")[columns.Table.Rows[0]].Text
            : Path.GetFileName(file.Name).Split('.')[0];
        var name = string.Concat(study.Take(100).Select(c => char.IsLetterOrDigit(c) || c is '_' or '.' ? c : '-'));
        Add($"trial: {Text(name.Any(char.IsLetterOrDigit) ? name : "TRIAL")}");
        Add(
            $"planned_patients: {guess.Patients}",
            "this file's patients: put the number expected to have an outcome at the end"
        );
        Add("");
        Add($"control: {Text(guess.Control)}");
        Add("treatments:", "each is compared with the control");
        foreach (var treatment in guess.Arm.Levels.Where(level => level != guess.Control))
            Add($"  - name: {Text(treatment)}");
        Add("");
    }

    private void Endpoint()
    {
        var parameter = guess
            .Where.Select(where => where.Filter)
            .FirstOrDefault(filter => Labels.Same(filter.Column, "PARAMCD"));
        Add("endpoints:");
        Add($"  - name: {Text(parameter?.Value ?? guess.Outcome.Name)}");
        if (parameter is not null)
            Add($"    column: {Text(guess.Outcome.Name)}");
        if (!guess.Outcome.IsNumeric)
            Add($"    values: {List(guess.Outcome.Levels)}", "put these in order, lowest first");
        Add("    scale: additive", "or ratio");
        Add("    # better: lower", "or higher; words the direction of an effect");
        Add("    # missing: [\"-99\"]", "codes beside blank, NA and \".\"");
        if (guess.Where.Count > 0)
            Add("    where:", "leaves each patient one row");
        foreach (var (filter, others) in guess.Where)
            Add(
                $"      {Text(filter.Column)}: {Text(filter.Value)}",
                others.Count == 0 ? null : $"or {Phrases.List(others.Select(Phrases.Plain), 20)}"
            );
        Add("");
    }

    private void Subgroups()
    {
        Add("subgroups:", "fixed at baseline; each one more takes a share of alpha");
        foreach (var subgroup in guess.Subgroups)
        {
            Add($"  - name: {Text(subgroup.Name)}");
            if (subgroup is { Median: { } median, Levels.Count: > PlanGuess.MostLevels })
                Add($"    cuts: [{median}]", "this file's median");
            else
                Add($"    levels: {List(subgroup.Levels)}");
        }

        if (guess.OtherFactors.Any())
            Add($"  # Other columns with few values: {Phrases.List(guess.OtherFactors.Select(Phrases.Plain), 10)}");
        Add("");
    }

    private void Monitoring()
    {
        Add("schedule:");
        Add($"  every_patients: {Math.Max(1, guess.Patients / 100) * 10}", "counts patients who have the outcome");
        Add($"  min_per_cell: {Schedule.DefaultMinPerCell}", "a stratum joins once both its arms have this many");
        Add("");
        Add("thresholds:");
        Add("  - { name: alert, rule: spending, function: obrien-fleming, alpha: 0.05 }");
        Add("");
    }

    private void Mapping(DraftHints hints, TableOptions options)
    {
        Add("table:");
        if ((columns.Patient?.Name ?? hints.Patient) is { } patient)
            Add($"  patient: {Text(patient)}");
        else
            Add("  # patient: id", "without it, each row is a patient");
        Add($"  arm: {Text(guess.Arm.Name)}");
        if (guess.Time is { } time)
            Time(time, options.DateOrder);
        else
            Add("  # time: date", "without it, rows count in file order");

        (string Key, string? Value, string? Comment)[] settings =
        [
            ("baseline_file", options.BaselineFile, "relative to this plan's folder"),
            ("sheet", options.Sheet, null),
            ("encoding", options.Encoding, null),
            ("decimal_mark", options.DecimalMark is { } mark ? JsonFormat.Name(mark) : null, null),
            ("date_order", options.DateOrder is { } order ? JsonFormat.Name(order) : null, null),
        ];
        foreach (var (key, value, comment) in settings.Where(setting => setting.Value is not null))
            Add($"  {key}: {Text(value!)}", comment);
    }

    private void Time(Column time, DateOrder? order)
    {
        try
        {
            var dates = new DateColumn(time, order);
            foreach (var row in columns.Table.Rows)
                dates.Read(row);
            Add($"  time: {Text(time.Name)}", "rows count in this order");
        }
        catch (UnusableInputException unreadable)
        {
            Add($"  # time: {Text(time.Name)}", "its dates could not be read, so rows count in file order");
            columns.Notes.Add($"The draft has no 'time'. {unreadable.Message}.");
        }
    }

    private void Add(string line, string? comment = null) =>
        lines.Add(comment is null ? line : $"{line.PadRight(CommentColumn - 1)} # {comment}");

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Text))}]";

    /// <summary>Quotes whatever a YAML parser could take for other than this text.</summary>
    private static string Text(string text) =>
        NeedsNoQuotes().IsMatch(text) ? text : $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            _ when char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' => $"\\u{(int)c:X4}",
            _ => $"{c}",
        };

    [GeneratedRegex(
        @"\A(?!(null|true|false|yes|no|on|off|y|n)\z)\p{L}[\p{L}0-9_. -]*(?<! )\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NeedsNoQuotes();
}
