using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Tests;

internal sealed record WebhookCall(string Path, string Id, string Timestamp, string Signature, string Body)
{
    public JsonElement Json => JsonElement.Parse(Body);

    public string Type => Json.GetProperty("type").GetString()!;

    /// <summary>Worked out from the Standard Webhooks specification, without the library that signs.</summary>
    public bool IsSignedWith(string secret) =>
        Signature
        == "v1,"
            + Convert.ToBase64String(
                HMACSHA256.HashData(
                    Convert.FromBase64String(secret["whsec_".Length..]),
                    Encoding.UTF8.GetBytes($"{Id}.{Timestamp}.{Body}")
                )
            );
}
