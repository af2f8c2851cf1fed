namespace TrialMonitor.Alerts;

/// <summary>
/// The trouble that lasted at the watchdog's latest check, for pages that must not look well during it.
/// </summary>
internal sealed class CurrentConcerns
{
    public IReadOnlyList<Concern> All { get; set; } = [];
}
