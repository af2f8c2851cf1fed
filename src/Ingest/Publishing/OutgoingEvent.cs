namespace TrialMonitor.Ingest.Publishing;

/// <param name="Line">Its place in the user's file.</param>
/// <param name="Patient">Null for a line that is not an event.</param>
internal readonly record struct OutgoingEvent(long Line, string? Patient, byte[] Json);
