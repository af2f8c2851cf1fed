using System.Buffers.Text;
using System.Security.Cryptography;

namespace TrialMonitor.Alerts;

/// <summary>A signing key in the form that Standard Webhooks gives it.</summary>
internal static class WebhookSecret
{
    public static string New() => $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}";

    public static bool IsValid(string text) => text.Split("whsec_") is ["", { Length: > 0 } key] && Base64.IsValid(key);
}
