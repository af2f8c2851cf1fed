namespace TrialMonitor.Storage;

internal readonly record struct TopicMessage(int Partition, long Offset, Trial Trial, JournalInput Input);
