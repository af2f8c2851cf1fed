namespace TrialMonitor.Monitoring;

internal static class EntryKinds
{
    public static bool IsEvent(this EntryKind kind) => kind is EntryKind.Event or EntryKind.BlindedEvent;
}
