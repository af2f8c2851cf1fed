namespace TrialMonitor.Tables;

internal readonly record struct RowEvent(long Line, TrialEvent Event);
