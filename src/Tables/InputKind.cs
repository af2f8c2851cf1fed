namespace TrialMonitor.Tables;

internal enum InputKind
{
    Table,
    EventLog,
    Journal,
}
