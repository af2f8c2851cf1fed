namespace TrialMonitor.Ingest;

/// <summary>A partition's last stored message, which its leader would not hand over again.</summary>
/// <param name="Loss">What to report, unless the message has merely expired.</param>
internal sealed record UnfetchedMessage(int Partition, long Offset, string Loss);
