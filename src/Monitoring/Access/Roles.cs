namespace TrialMonitor.Monitoring;

internal static class Roles
{
    /// <summary>Whether the role is a system's, which sends events and can read nothing.</summary>
    public static bool IsSender(this Role role) => role is Role.Ingest or Role.Outcomes;
}
