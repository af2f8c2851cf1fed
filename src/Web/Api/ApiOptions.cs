using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Web;

/// <summary>The settings that bound a request to the API. Their keys sit directly in the product's section.</summary>
internal sealed class ApiOptions
{
    /// <summary>How long a sender waits for its events' verdicts, once they are durable.</summary>
    /// <value>The default is 5.</value>
    [Range(0, ushort.MaxValue)]
    public int ReceiptSeconds { get; set; } = 5;

    /// <summary>The largest request of events.</summary>
    /// <value>The default is 64 MiB.</value>
    [Range(1, long.MaxValue)]
    public long MaxRequestBytes { get; set; } = 64 << 20;

    /// <summary>How often one address may fail to authenticate in a minute.</summary>
    /// <value>The default is 30.</value>
    [Range(1, int.MaxValue)]
    public int MaxFailedAuthentications { get; set; } = 30;
}
