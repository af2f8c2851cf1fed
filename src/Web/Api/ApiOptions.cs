namespace TrialMonitor.Web;

/// <summary>The settings that bound a request to the API.</summary>
/// <param name="ReceiptSeconds">How long a sender waits for its events' verdicts, once they are durable.</param>
/// <param name="MaxFailedAuthentications">From one address in a minute.</param>
internal sealed record ApiOptions(
    ushort ReceiptSeconds,
    long MaxRequestBytes,
    int MaxFailedAuthentications,
    Limits Limits
);
