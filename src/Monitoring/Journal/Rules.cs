namespace TrialMonitor.Monitoring;

internal static class Rules
{
    /// <summary>The rules that a new journal, a plain log, a table and a simulation are folded under.</summary>
    public const RulesVersion Current = RulesVersion.Second;
}
