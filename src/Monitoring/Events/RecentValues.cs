using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Reuses what was lately read. Keys, arms, baselines and coarse outcomes repeat, and a million patients can share
/// them.
/// </summary>
internal sealed class RecentValues
{
    private const int Slots = 2048;
    private const int LongestToken = 32;

    private readonly string?[] strings = new string?[Slots];
    private readonly Field[]?[] fieldSets = new Field[]?[Slots];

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
        var slot = hash % Slots;
        if (strings[slot] is { } known && Ascii.Equals(token, known))
            return known;
        var text = Decode(ref reader);
        strings[slot] = text;
        return text;
    }

    /// <summary>An array of these fields, which must never be changed.</summary>
    public Field[] Get(ReadOnlySpan<Field> fields)
    {
        var hash = 0;
        foreach (var field in fields)
            hash = hash * 31 + RuntimeHelpers.GetHashCode(field.Value);
        var slot = (uint)hash % Slots;
        if (fieldSets[slot] is { } known && fields.SequenceEqual(known))
            return known;
        var copy = fields.ToArray();
        fieldSets[slot] = copy;
        return copy;
    }
}
