using System.Text;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>Reuses the strings of short tokens. Keys, arms, levels and coarse outcomes repeat in every event.</summary>
internal sealed class RecentStrings
{
    private const int Slots = 2048;
    private const int LongestToken = 32;

    private readonly string?[] slots = new string?[Slots];

    public static string Decode(ref Utf8JsonReader reader) =>
        reader.ValueIsEscaped ? reader.GetString() ?? "" : Encoding.UTF8.GetString(reader.ValueSpan);

    public string Get(ref Utf8JsonReader reader)
    {
        var token = reader.ValueSpan;
        if (reader.ValueIsEscaped || token.Length > LongestToken)
            return Decode(ref reader);

        var hash = 0u;
        foreach (var b in token)
            hash = hash * 31 + b;
        ref var slot = ref slots[hash % Slots];
        return slot is not null && Ascii.Equals(token, slot) ? slot : slot = Decode(ref reader);
    }
}
