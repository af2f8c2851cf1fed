namespace TrialMonitor.Alerts;

/// <summary>
/// When a failed delivery is tried again: after a second, then twice as long each time, up to an hour. A receiver may
/// ask for longer, up to a day.
/// </summary>
internal sealed class RetryPolicy(DeliveryOptions options)
{
    private static readonly TimeSpan LongestBackoff = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestAskedWait = TimeSpan.FromDays(1);

    /// <param name="failures">How many attempts have failed, this one included.</param>
    /// <param name="triedFor">The time since the delivery was queued, or since a resend was asked for.</param>
    /// <param name="askedWait">How long the receiver asked to be left alone.</param>
    public RetryDecision Decide(int failures, TimeSpan triedFor, TimeSpan? askedWait) =>
        new(
            GivesUp: triedFor >= options.GiveUpAfter,
            Wait: WaitAfter(failures, askedWait ?? TimeSpan.Zero),
            SubscriptionWait: askedWait is null ? null : WaitAfter(failures: 1, askedWait.Value)
        );

    private static TimeSpan WaitAfter(int failures, TimeSpan askedWait)
    {
        var backoff = Math.Min(Math.Pow(2, failures - 1), LongestBackoff.TotalSeconds);
        var asked = Math.Min(askedWait.TotalSeconds, LongestAskedWait.TotalSeconds);
        return TimeSpan.FromSeconds(Math.Max(backoff, asked));
    }
}
