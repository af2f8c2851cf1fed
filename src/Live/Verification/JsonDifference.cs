using System.Text.Json;

namespace TrialMonitor.Live;

/// <summary>
/// Compares a recorded finding with a recomputed one. Processors differ in the last digits of a number, so those are
/// let pass.
/// </summary>
internal static class JsonDifference
{
    private const double RelativeTolerance = 1e-9;

    /// <summary>
    /// A signed quantity near zero has no relative accuracy. A small probability has, and gets no such allowance.
    /// </summary>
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

    private static string? Find(JsonElement recorded, JsonElement recomputed, string path)
    {
        if (recorded.ValueKind != recomputed.ValueKind)
            return path;
        switch (recorded.ValueKind)
        {
            case JsonValueKind.Object:
                return FindInObject(recorded, recomputed, path);
            case JsonValueKind.Array:
                return FindInArray(recorded, recomputed, path);
            case JsonValueKind.Number:
                var allowance = IsProbability(path) ? 0 : NearZero;
                return AreClose(recorded.GetDouble(), recomputed.GetDouble(), allowance) ? null : path;
            default:
                return JsonElement.DeepEquals(recorded, recomputed) ? null : path;
        }
    }

    private static string? FindInObject(JsonElement recorded, JsonElement recomputed, string path)
    {
        if (recorded.GetPropertyCount() != recomputed.GetPropertyCount())
            return path;
        foreach (var field in recomputed.EnumerateObject())
        {
            var fieldPath = $"{path}.{field.Name}";
            if (!recorded.TryGetProperty(field.Name, out var value))
                return fieldPath;
            if (Find(value, field.Value, fieldPath) is { } difference)
                return difference;
        }

        return null;
    }

    private static string? FindInArray(JsonElement recorded, JsonElement recomputed, string path)
    {
        if (recorded.GetArrayLength() != recomputed.GetArrayLength())
            return path;
        return recorded
            .EnumerateArray()
            .Zip(recomputed.EnumerateArray())
            .Select((pair, index) => Find(pair.First, pair.Second, $"{path}[{index}]"))
            .FirstOrDefault(difference => difference is not null);
    }

    private static bool IsProbability(string path) =>
        path[(path.LastIndexOf('.') + 1)..]
            is "p"
                or "p_small_sample"
                or "p_weighted"
                or "p_holm"
                or "level"
                or "alpha_spent";

    private static bool AreClose(double recorded, double recomputed, double allowance) =>
        Math.Abs(recorded - recomputed) <= RelativeTolerance * Math.Abs(recomputed) + allowance;
}
