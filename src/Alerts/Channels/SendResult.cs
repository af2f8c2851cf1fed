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
    public static SendResult Failed(string detail)
    {
        var line = detail.Take(LongestDetail).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c);
        return new SendResult(Succeeded: false, string.Concat(line));
    }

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
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            return Failed("The service stopped before the receiver answered.");
        }
        catch (Exception) when (limit.IsCancellationRequested)
        {
            return Failed(FormattableString.Invariant($"No answer within {timeout.TotalSeconds} s."));
        }
        catch (Exception error)
        {
            return Failed(error.GetBaseException().Message);
        }
    }
}
