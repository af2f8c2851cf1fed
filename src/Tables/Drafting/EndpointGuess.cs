using IncrementalStats;

namespace TrialMonitor.Tables;

/// <summary>An endpoint for a column of outcomes: its rows, its scale, its codes and its labels.</summary>
internal sealed class EndpointGuess
{
    /// <summary>Whole numbers that span no more than this are the steps of an ordered scale.</summary>
    private const int WidestOrderedScale = 10;

    private readonly DraftSource source;
    private readonly List<Row> rows;

    /// <param name="declared">The missing codes that the user gave.</param>
    public EndpointGuess(DraftSource source, Column column, IReadOnlyList<string> declared)
    {
        this.source = source;
        Column = column.Declaring(declared);
        Missing = [.. declared];
        var where = new WhereGuess(source, Column);
        Where = where.Choices;
        rows = [.. where.Rows.SelectMany(own => own)];
        var parameter = Where.FirstOrDefault(choice => Labels.Same(choice.Column, "PARAMCD"));
        Name = parameter?.Values[0] ?? column.Name;
        Words = FindWords();

        var profile = new ColumnProfile(Column, where.Rows);
        if (profile.Levels.Count == 0)
            throw source.Columns.Table.Error($"column {Phrases.Quote(column.Name)} has no values");
        if (profile.IsNumeric)
            GuessNumbers(profile);
        else
            GuessTexts(profile);
    }

    public string Name { get; }

    public Column Column { get; }

    public FileLabels Words { get; }

    public IReadOnlyList<WhereGuess.Choice> Where { get; }

    public Scale Scale { get; private set; } = Scale.Additive;

    public bool IsTwoValued { get; private set; }

    /// <summary>Text outcomes, the lowest first.</summary>
    public IReadOnlyList<string> Values { get; private set; } = [];

    public List<string> Missing { get; }

    /// <summary>Null for the default.</summary>
    public int? Decimals { get; private set; }

    public TimeToEventGuess? TimeToEvent { get; private set; }

    /// <summary>The rows from which the endpoint reads.</summary>
    public IReadOnlyList<Row> Rows => rows;

    /// <summary>In ADaM the parameter has the words, and the column says only whether it is a change.</summary>
    private FileLabels FindWords()
    {
        if (
            source.Constant("PARAM", rows) is not { } parameter
            || KnownColumns.Bare(Column.Name) is not ("aval" or "chg")
        )
            return FileLabels.Of(Column, source);
        var words = FileLabels.Split(parameter);
        var label = Labels.Same(Column.Name, "CHG") ? $"{words.Label}, change from baseline" : words.Label;
        return new FileLabels(label, words.Unit ?? source.Constant("AVALU", rows));
    }

    private void GuessTexts(ColumnProfile profile)
    {
        var unknown = profile.Levels.Where(SubgroupGuess.MeansUnknown).ToList();
        var values = profile.Levels.Except(unknown).ToList();
        if (values.Count is < 2 or > ColumnProfile.MostLevels)
            throw source.Columns.Table.Error(
                $"column {Phrases.Quote(Column.Name)} holds {Phrases.Count(values.Count, "text")}, so it is neither "
                    + "a number nor an ordered outcome"
            );
        TakeAsMissing(unknown, "stand for an unknown value");
        var ordered = ValueOrder.Of(values);
        if (ordered is null)
            source.Doubts.Add(
                $"The order of the values of {Phrases.Quote(Column.Name)} is not known; put the endpoint's 'values' in "
                    + "order, lowest first."
            );
        Values = ordered ?? values;
        Scale = Scale.Odds;
        IsTwoValued = values.Count == 2;
    }

    private void GuessNumbers(ColumnProfile profile)
    {
        if (!profile.HasErrors)
            TakeAsMissing(
                profile.Texts,
                "are not numbers. If they are limits such as <0.5, give them 'values' instead"
            );
        var codes = CodeLikeNumbers.Among(profile.Numbers);
        var numbers = profile.Numbers.Where(number => !codes.Contains(number)).ToList();
        var distinct = numbers.Distinct().Select(NumberText.Value).ToList();
        var status = Column.Table == source.Columns.Table ? CensoringColumns.StatusOf(Column, rows) : null;
        if (status is not null)
        {
            Scale = Scale.Hazard;
            var description = $"{Words.Unit} {Column.Name} {Words.Label}";
            TimeToEvent = new TimeToEventGuess(source, Column, source.Columns.Find(status.Name), rows, description);
        }
        else if (distinct.Count == 2 || IsOrderedScale(distinct, numbers.Count))
        {
            Scale = Scale.Odds;
            IsTwoValued = distinct.Count == 2;
            if (codes.Count > 0 && HasRareZero(numbers, distinct))
                codes.Insert(0, "0");
        }

        TakeAsMissing(codes, "look like codes");
        Decimals = SinglePrecision.Among(numbers)?.Decimals;

        // An outcome may have 18 significant digits.
        var room = 18 - numbers.Max(number => number.TrimStart('-').Split('.')[0].Length);
        if (room < (Decimals ?? Endpoint.DefaultDecimals))
            Decimals = Math.Max(0, room);
    }

    private static bool IsOrderedScale(List<double> distinct, int patients) =>
        distinct.Count > 2
        && patients >= 3 * distinct.Count
        && distinct.TrueForAll(double.IsInteger)
        && distinct.Max() - distinct.Min() <= WidestOrderedScale;

    /// <summary>Where 9 means unknown, a 0 that is far rarer than any other value often means not recorded.</summary>
    private static bool HasRareZero(List<string> numbers, List<double> distinct)
    {
        if (distinct.Count < 4 || distinct.Min() != 0)
            return false;
        var counts = numbers.CountBy(number => number).ToDictionary();
        return counts.Where(count => count.Key != "0").All(count => count.Value > 20 * counts["0"]);
    }

    private void TakeAsMissing(IReadOnlyList<string> codes, string why)
    {
        if (codes.Count == 0)
            return;
        Missing.AddRange(codes);
        source.Doubts.Add(
            $"The draft takes {Phrases.List(codes.Select(Phrases.Quote))} in {Phrases.Quote(Column.Name)} as missing, "
                + $"because such values {why}."
        );
    }
}
