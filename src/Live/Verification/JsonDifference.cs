using System.Text.Json;

namespace TrialMonitor.Live;

/// <summary>
/// Compares a recorded finding with a recomputed one. Processors differ in the last digits of a number, so those are let
/// pass.
/// </summary>
internal static class JsonDifference
{
    private const double RelativeTolerance = 1e-9;

    /// <summary>A signed quantity near zero has no relative accuracy. A small probability has, and gets no such allowance.</summary>
    private const double NearZero = 1e-12;

    /// <returns>The path of the first difference, such as <c>$.analyses[0].p</c>; null if there is none.</returns>
    public static string? Find(string recorded, string recomputed)
    {
        if (recorded == recomputed)
            return null;
        try
        {
            return Find(JsonElement.Parse(recorded), JsonElement.Parse(recomputed), "$");
        }
        catch (JsonException)
        {
            return "$";
        }
    }

    private static string? Find(JsonElement first, JsonElement second, string path) =>
        first.ValueKind switch
        {
            _ when first.ValueKind != second.ValueKind => path,
            JsonValueKind.Object when first.GetPropertyCount() == second.GetPropertyCount() => second
                .EnumerateObject()
                .Select(field =>
                    first.TryGetProperty(field.Name, out var value)
                        ? Find(value, field.Value, $"{path}.{field.Name}")
                        : $"{path}.{field.Name}"
                )
                .FirstOrDefault(found => found is not null),
            JsonValueKind.Array when first.GetArrayLength() == second.GetArrayLength() => first
                .EnumerateArray()
                .Zip(second.EnumerateArray())
                .Select((pair, index) => Find(pair.First, pair.Second, $"{path}[{index}]"))
                .FirstOrDefault(found => found is not null),
            JsonValueKind.Number => AreClose(first.GetDouble(), second.GetDouble(), IsProbability(path) ? 0 : NearZero)
                ? null
                : path,
            _ => JsonElement.DeepEquals(first, second) ? null : path,
        };

    private static bool IsProbability(string path) =>
        path[(path.LastIndexOf('.') + 1)..] is "p" or "p_small_sample" or "p_holm" or "level" or "alpha_spent";

    private static bool AreClose(double recorded, double recomputed, double allowance) =>
        Math.Abs(recorded - recomputed) <= RelativeTolerance * Math.Abs(recomputed) + allowance;
}
