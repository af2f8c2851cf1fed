namespace TrialMonitor.Alerts;

/// <summary>How one attempt ended.</summary>
internal sealed record SendResult(bool Succeeded, string Detail)
{
    private const int LongestDetail = 300;

    /// <summary>How long the receiver asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The receiver wants nothing more, ever.</summary>
    public bool Gone { get; init; }

    /// <summary>A server's own words may be in <paramref name="detail"/>, so it is cut to one short line.</summary>
    public static SendResult Failed(string detail) =>
        new(
            false,
            string.Concat(detail.Take(LongestDetail).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c))
        );

    /// <summary>
    /// Runs an attempt under a time limit. However it fails, the failure is a result: no receiver can stop the service.
    /// </summary>
    public static async Task<SendResult> OfAsync(
        Func<CancellationToken, Task<SendResult>> send,
        TimeSpan timeout,
        CancellationToken stopping
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        limit.CancelAfter(timeout);
        try
        {
            return await send(limit.Token);
        }
        catch (Exception error)
        {
            return Failed(
                stopping.IsCancellationRequested ? "The service stopped before the receiver answered."
                : limit.IsCancellationRequested
                    ? FormattableString.Invariant($"No answer within {timeout.TotalSeconds} s.")
                : error.GetBaseException().Message
            );
        }
    }
}
