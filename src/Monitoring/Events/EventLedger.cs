using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace TrialMonitor.Monitoring;

/// <summary>
/// The accepted events, by id, for telling a duplicate from a reused id. It keeps hashes alone, since a trial
/// may have millions. Content is what the event says: key order, spacing and trailing zeros are no part of it.
/// </summary>
internal sealed class EventLedger
{
    private readonly Dictionary<IdKey, ulong> contentById = [];

    /// <returns>Null for a new id; otherwise whether the content is the same as before.</returns>
    public bool? Matches(Mark mark) =>
        contentById.TryGetValue(mark.Id, out var content) ? content == mark.Content : null;

    public void Add(Mark mark) => contentById.Add(mark.Id, mark.Content);

    public static Mark MarkOf(TrialEvent e)
    {
        var content = Hash(e.Patient, (ulong)(e.Time?.UtcTicks ?? 0) * 16 + (ulong)e.Type * 2 + (e.ClearsArm ? 1u : 0));
        content = Hash(e.Reason, Hash(e.Arm, content));
        return new Mark(IdKey.Of(e.Id), Hash(e.Baseline, content) + Hash(e.Outcomes, ~content));
    }

    private static ulong Hash(Field[] fields, ulong seed)
    {
        var sum = seed * 3;
        foreach (var field in fields)
            sum += HashOfValue(field.Value, Hash(field.Name, seed));
        return sum;
    }

    private static ulong HashOfValue(string? value, ulong seed) =>
        value is ['{', ..] && FollowUpText.TryRead(value, out var time, out var isEvent)
            ? Hash(WithoutTrailingZeros(time), seed + (isEvent ? 1u : 2u))
            : Hash(WithoutTrailingZeros(value), seed);

    private static ulong Hash(ReadOnlySpan<char> text, ulong seed) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), (long)seed);

    private static ReadOnlySpan<char> WithoutTrailingZeros(ReadOnlySpan<char> text) =>
        text is [.., '0'] && text.Contains('.') && !text.ContainsAny('e', 'E') ? text.TrimEnd('0').TrimEnd('.') : text;

    internal readonly record struct Mark(IdKey Id, ulong Content);
}
