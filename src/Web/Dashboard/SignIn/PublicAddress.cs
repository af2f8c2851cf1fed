using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Web;

/// <summary>Where people reach the service.</summary>
/// <param name="Url">Without a final slash; null if the operator has not said.</param>
internal sealed record PublicAddress(string? Url)
{
    public bool IsHttps => Url is not null && Url.StartsWith("https:", StringComparison.OrdinalIgnoreCase);

    public static PublicAddress From(IConfiguration configuration) =>
        new(configuration[$"{SettingKeys.Section}:PublicUrl"] is { Length: > 0 } url ? url.TrimEnd('/') : null);
}
