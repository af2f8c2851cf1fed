namespace TrialMonitor.Ingest;

/// <summary>Reads a log's lines as events.</summary>
internal static class EventLog
{
    public static IEnumerable<LoggedEvent> Parse(IEnumerable<LogLine> lines, Limits limits)
    {
        var parser = new EventParser(limits);
        foreach (var line in lines)
            yield return new LoggedEvent(line.Number, parser.Parse(line.Bytes.Span), line.Bytes);
    }
}
