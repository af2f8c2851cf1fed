namespace TrialMonitor.Storage;

/// <summary>Whose offsets these are. A new group reads the topic from its start.</summary>
internal sealed record TopicReader(string Group, string Topic);
