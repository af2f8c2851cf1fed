namespace TrialMonitor.Ingest;

/// <summary>A topic as it was read for a replay.</summary>
/// <param name="Messages">A tombstone is empty.</param>
/// <param name="Omissions">Sentences on what was sent to the topic and could not be read.</param>
internal sealed record TopicContents(IEnumerable<byte[]> Messages, IReadOnlyList<string> Omissions);
