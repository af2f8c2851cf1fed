using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>How a column of statuses beside a column of times is to be read.</summary>
internal sealed partial class TimeToEventGuess
{
    private readonly DraftSource source;
    private readonly Column time;
    private readonly ILookup<string, Row> rowsByStatus;

    /// <param name="description">Whatever the file says about the time, for its unit.</param>
    public TimeToEventGuess(DraftSource source, Column time, Column status, IReadOnlyList<Row> rows, string description)
    {
        this.source = source;
        this.time = time;
        Status = status.Name;
        rowsByStatus = rows.Where(row => !status.HoldsMissingCode(row)).ToLookup(status.Label, Labels.Comparer);
        var all = rowsByStatus.Select(same => same.Key).Order(StringComparer.Ordinal).ToList();
        Missing = all.FindAll(Labels.IsMissing);
        var values = all.Except(Missing).ToList();
        Event = GuessEvents(values);
        Censored = [.. values.Except(Event, Labels.Comparer)];
        Events = Event.Sum(value => rowsByStatus[value].Count());
        Unit = GuessUnit(description);
        if (Missing.Count > 0)
            source.Doubts.Add($"Some times have no status in {Phrases.Quote(Status)}, and the draft leaves them out.");
    }

    public string Status { get; }

    /// <summary>The statuses that mean that the event happened.</summary>
    public IReadOnlyList<string> Event { get; }

    public IReadOnlyList<string> Censored { get; }

    /// <summary>Blank and the like, where they stand beside a time.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>The events in the table.</summary>
    public int Events { get; }

    /// <summary>Null if the file does not say.</summary>
    public TimeUnit? Unit { get; }

    private List<string> GuessEvents(List<string> values)
    {
        if (Labels.Same(Status, CensoringColumns.Adam) || values.Count == 0)
            return ["0"];
        var events = values.FindAll(value => CensoringColumns.MeansEvent(value) == true);
        if (events.Count == 0)
            return [GuessEvent(values)];
        if (values.Count(value => CensoringColumns.MeansEvent(value) != false) > 1)
            Doubt(events);
        return events;
    }

    /// <summary>Among statuses of which none says in words that it is an event.</summary>
    private string GuessEvent(List<string> values)
    {
        if (values.Count == 2 && values.FindAll(value => CensoringColumns.MeansEvent(value) != false) is [var other])
            return other;

        var ordered = ValueOrder.Of(values) ?? values;
        var isFlag = CensoringColumns.IsFlagName(Status);
        if (!isFlag && values.TrueForAll(value => value is "0" or "1"))
            return "1";
        var saysCensored = KnownColumns.Words(Status).Contains("censored");
        var guess = ordered[^1];
        if (isFlag)
            guess = saysCensored ? ordered[0] : values.MinBy(MeanTime)!;
        if (!saysCensored)
            Doubt([guess]);
        return guess;
    }

    private void Doubt(List<string> events) =>
        source.Doubts.Add(
            $"The draft takes {Phrases.List(events.Select(Phrases.Quote))} in {Phrases.Quote(Status)} to mean that the "
                + "event happened. Files differ in this, so check the endpoint's 'event'."
        );

    /// <summary>
    /// A column called "cens" is coded either way. Follow-up that ends in an event is usually the shorter.
    /// </summary>
    private double MeanTime(string status) =>
        rowsByStatus[status]
            .Select(row => NumberText.Likeliest(time.Peek(row).Text))
            .OfType<string>()
            .Select(NumberText.Value)
            .DefaultIfEmpty()
            .Average();

    private static TimeUnit? GuessUnit(string description)
    {
        var match = UnitWord().Match(string.Join(' ', KnownColumns.Words(description)));
        return match.Success ? Enum.Parse<TimeUnit>(match.Groups["unit"].Value + "s", ignoreCase: true) : null;
    }

    [GeneratedRegex(@"\b(?<unit>hour|day|week|month|year)s?\b")]
    private static partial Regex UnitWord();
}
