namespace TrialMonitor.Monitoring;

/// <summary>Where the product's settings sit in standard .NET configuration.</summary>
internal static class SettingKeys
{
    public const string Section = "TrialMonitor";
}
