namespace TrialMonitor.Monitoring;

/// <summary>What an envelope held: the JSON of an event, or else a problem, which quotes no input.</summary>
/// <param name="Trial">With a problem, the trial that the message names, if that much could be read.</param>
internal sealed record EnvelopeContents(byte[] Json, string? Problem = null, string? Trial = null)
{
    public static EnvelopeContents Refused(string problem, string? trial = null) => new([], problem, trial);
}
