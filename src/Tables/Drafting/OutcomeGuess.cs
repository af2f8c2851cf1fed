using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>Chooses the column of outcomes where the user has named none.</summary>
internal static partial class OutcomeGuess
{
    /// <summary>Reasons to take a column for the outcome, the weakest first.</summary>
    private enum Sign
    {
        None,
        OutcomeWord,
        TimeToEvent,
        NamedInPart,
        Named,
        AdamValue,
        AdamChange,
    }

    /// <summary>
    /// The columns that could be an outcome, the likeliest first. Among equals that is the last in the table that
    /// most patients have.
    /// </summary>
    public static List<ColumnProfile> Candidates(DraftSource source) =>
        [
            .. source
                .Free.Where(column => CanBeOutcome(column, source))
                .Reverse()
                .OrderByDescending(column => SignOf(column, source))
                .ThenByDescending(column => 2 * column.Counts.Values.Sum() > source.Patients.Count)
                .ThenBy(column => column.IsPerPatient)
                .ThenByDescending(column => column.IsNumeric)
                .ThenByDescending(column => column.Levels.Count > 2),
        ];

    public static ColumnProfile Choose(DraftSource source)
    {
        var candidates = Candidates(source);
        if (candidates.Count == 0)
            throw source.NoColumnFor("the outcome", "--outcome");
        var best = candidates[0];
        var sign = SignOf(best, source);
        if (sign == Sign.None && source.Columns.Table.Has("USUBJID") && source.Columns.Table.Has("TRT01P"))
            throw source.Columns.Table.Error(
                "this looks like ADSL, which describes patients at baseline; name an outcome with --outcome, or give "
                    + "this file as --baseline-file beside a table of outcomes"
            );

        var rivals = candidates
            .Skip(1)
            .Where(column => SignOf(column, source) == sign)
            .Select(column => Phrases.Quote(column.Name));
        if (rivals.Any())
            source.Doubts.Add(
                $"The draft takes {Phrases.Quote(best.Name)} for the outcome, but it could as well be "
                    + $"{Phrases.List(rivals)}; --outcome names it."
            );
        else if (sign == Sign.None)
            source.Doubts.Add(
                $"No column is named as an outcome, so the draft takes {Phrases.Quote(best.Name)}; "
                    + "--outcome names another."
            );
        return best;
    }

    /// <summary>Whether a column's name, its label or a visit's name says that it comes before treatment.</summary>
    public static bool IsBaseline(string name) =>
        Baseline().IsMatch(string.Join(' ', KnownColumns.Words(name))) && !Change().IsMatch(name);

    private static bool CanBeOutcome(ColumnProfile column, DraftSource source)
    {
        var hasOrder = column.IsNumeric || column.Levels.Count == 2 || ValueOrder.Of(column.Levels) is not null;
        if (!hasOrder || column.IsDates || IsBaseline(column.Name) || IsBaseline(column.Column.Description))
            return false;
        if (IsOnBaselineRowsOnly(column, source) || CensoringColumns.IsFlagName(column.Name))
            return false;
        if (SignOf(column, source) != Sign.None)
            return true;
        var isSelector =
            column.Levels.Count <= ColumnProfile.MostLevels
            && !column.IsPerPatient
            && KnownColumns.Selectors(source.Columns.Table).Contains(column.Name);
        var hasOtherPart = SubgroupGuess.IsFactorName(column.Name) || ArmGuess.IsArmName(column.Name) || isSelector;
        return column.IsNumeric && !hasOtherPart && !Bookkeeping().IsMatch(column.Name);
    }

    private static bool IsOnBaselineRowsOnly(ColumnProfile column, DraftSource source)
    {
        var filled = source.Patients.SelectMany(rows => rows).Where(row => column.Column.Peek(row).Text != "");
        return KnownColumns
            .Selectors(source.Columns.Table)
            .Select(selector => source.Constant(selector, filled))
            .Any(visit => visit is not null && IsBaseline(visit));
    }

    private static Sign SignOf(ColumnProfile column, DraftSource source)
    {
        var name = KnownColumns.Bare(column.Name);
        if (name is "chg" or "aval")
            return name == "chg" ? Sign.AdamChange : Sign.AdamValue;
        if (name is "outcome" or "primaryoutcome" or "endpoint" or "primaryendpoint" or "y")
            return Sign.Named;
        if (OutcomeName().IsMatch(column.Name))
            return Sign.NamedInPart;
        if (column.IsNumeric && CensoringColumns.StatusOf(column.Column, column.Column.Table.Rows) is not null)
            return Sign.TimeToEvent;
        return OutcomeWord().IsMatch(column.Name) ? Sign.OutcomeWord : Sign.None;
    }

    [GeneratedRegex("outcome|endpoint|primary", RegexOptions.IgnoreCase)]
    private static partial Regex OutcomeName();

    [GeneratedRegex(
        "change|chg|respon|result|final|death|died|dead|mortality|remission|relapse|^event",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OutcomeWord();

    [GeneratedRegex(
        @"baseline|screening|\b(base|bl|pre|pretest|entry|initial|enrol+ment)\b|(bmi|ht)bl\b"
            + @"|\b(v|t|w|d|m|wk|week|day|month|visit) ?0\b|^\w+ 0$|^[a-z]{3,}0$"
    )]
    private static partial Regex Baseline();

    [GeneratedRegex("change|chg|from|diff", RegexOptions.IgnoreCase)]
    private static partial Regex Change();

    [GeneratedRegex(
        "(^|[^a-z])(id|no|nr|number|row|index)$|seq$|id$|^(ady|paramn|avisitn|visitnum|aw(lo|hi|target|tdiff))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Bookkeeping();
}
