namespace TrialMonitor.Monitoring;

/// <summary>
/// Says that the next events came as one request, so alerts are rechecked once, after the last of them.
/// </summary>
internal sealed record EventBatch(int Events)
{
    /// <summary>Whether the events would otherwise cause more than one recheck.</summary>
    public static bool IsNeeded(IEnumerable<ReadOnlyMemory<byte>> bodies) =>
        bodies.Where(body => MayRevise(body.Span)).Skip(1).Any();

    /// <summary>
    /// Whether an event may take back data that an alert rests on. It looks for telltale words without parsing, and
    /// errs towards yes.
    /// </summary>
    public static bool MayRevise(ReadOnlySpan<byte> body) =>
        body.IndexOf("\"reason\""u8) >= 0
        || body.IndexOf("ithdrawal"u8) >= 0
        || body.IndexOf("WITHDRAWAL"u8) >= 0
        || body.IndexOf("\"data_base64\""u8) >= 0;
}
