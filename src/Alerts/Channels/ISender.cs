namespace TrialMonitor.Alerts;

/// <summary>The network's edge: it makes one attempt at a delivery.</summary>
internal interface ISender
{
    Task<SendResult> SendAsync(Claim claim, CancellationToken cancellation);
}
