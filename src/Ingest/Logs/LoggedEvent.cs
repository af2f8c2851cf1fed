namespace TrialMonitor.Ingest;

/// <param name="Bytes">Empty for an event that was made from a table's row.</param>
internal readonly record struct LoggedEvent(long Line, ParsedEvent Parsed, ReadOnlyMemory<byte> Bytes = default);
