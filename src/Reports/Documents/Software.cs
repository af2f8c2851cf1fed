using System.Reflection;

namespace TrialMonitor.Reports;

/// <summary>What made a report.</summary>
internal static class Software
{
    public static string NameAndVersion { get; } =
        "TrialMonitor "
        + typeof(Software).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
}
