using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Alerts;

/// <summary>Where alerts may go and how hard they are tried. The section <c>Delivery</c> of the settings.</summary>
internal sealed class DeliveryOptions
{
    /// <summary>Separated by commas; see <see cref="HostAllowList"/>.</summary>
    public string AllowedHosts { get; set; } = HostAllowList.Loopback;

    /// <summary>The Kafka topics that may take alerts, separated by commas. They hold unblinded results.</summary>
    public string AllowedTopics { get; set; } = "";

    /// <summary>How long one attempt may take.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "00:10:00", MinimumIsExclusive = true)]
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long a failing delivery is tried.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "365.00:00:00", MinimumIsExclusive = true)]
    public TimeSpan GiveUpAfter { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How long an alert may go unacknowledged before it is repeated. Zero repeats nothing.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "365.00:00:00")]
    public TimeSpan RemindAfter { get; set; } = TimeSpan.FromDays(1);

    /// <summary>For one trial.</summary>
    public int MaxSubscriptions { get; set; } = 200;

    /// <summary>
    /// How long a replica keeps a delivery to itself. If it dies in mid-send, the retry comes after this.
    /// </summary>
    public TimeSpan ClaimFor => Timeout + Timeout;
}
