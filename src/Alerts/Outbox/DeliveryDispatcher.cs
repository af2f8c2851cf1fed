namespace TrialMonitor.Alerts;

/// <summary>
/// Makes attempts at deliveries. What goes wrong is recorded for the statistician and never logged: a log is not
/// blinded.
/// </summary>
internal sealed class DeliveryDispatcher(
    IDeliveryQueue outbox,
    ISender sender,
    SubscriptionRules rules,
    DeliveryOptions options
)
{
    /// <summary>Sends, in order, all that is due to one subscription.</summary>
    public async Task DeliverAsync(string subscription, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested && outbox.Claim(subscription) is { } claim)
            outbox.Record(claim, await AttemptAsync(claim, stopping));
    }

    private async Task<SendResult> AttemptAsync(Claim claim, CancellationToken stopping)
    {
        if (rules.Refusal(claim.To) is { } refusal)
            return SendResult.Failed(refusal);
        return await SendResult.OfAsync(
            cancellation => sender.SendAsync(claim, cancellation),
            options.Timeout,
            stopping
        );
    }
}
