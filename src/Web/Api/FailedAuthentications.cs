using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>
/// Limits failed authentication by address. Only failures are refused: behind a proxy everyone shares one address,
/// and one stale script must not lock out the board or the feed.
/// </summary>
internal sealed class FailedAuthentications(ApiOptions options) : IDisposable
{
    private readonly PartitionedRateLimiter<IPAddress> limiter = PartitionedRateLimiter.Create(
        (IPAddress address) =>
            RateLimitPartition.GetFixedWindowLimiter(address, _ => new FixedWindowRateLimiterOptions
            {
                PermitLimit = options.MaxFailedAuthentications,
                Window = TimeSpan.FromMinutes(1),
            })
    );

    /// <summary>Call it when a credential was given and proved wrong.</summary>
    /// <exception cref="RefusalException">The address has failed too often.</exception>
    public void Count(HttpContext context)
    {
        using var permit = limiter.AttemptAcquire(context.Connection.RemoteIpAddress ?? IPAddress.None);
        if (permit.IsAcquired)
            return;
        context.Response.Headers.RetryAfter = "60";
        throw new RefusalException(
            StatusCodes.Status429TooManyRequests,
            $"This address has passed the limit of {options.MaxFailedAuthentications} failed authentications a minute. "
                + "A valid token still works."
        );
    }

    public void Dispose() => limiter.Dispose();
}
