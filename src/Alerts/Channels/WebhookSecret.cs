using System.Buffers.Text;
using System.Security.Cryptography;

namespace TrialMonitor.Alerts;

/// <summary>A signing key in the form that Standard Webhooks gives it.</summary>
internal static class WebhookSecret
{
    private const string Prefix = "whsec_";

    public static string New() => Prefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public static bool IsValid(string text) =>
        text.Length > Prefix.Length
        && text.StartsWith(Prefix, StringComparison.Ordinal)
        && Base64.IsValid(text.AsSpan(Prefix.Length));
}
