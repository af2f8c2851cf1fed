using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Something that the fold reports. Each is one line of <c>replay --json</c>; see <see cref="JsonFormat"/>.
/// </summary>
internal abstract record Finding
{
    [JsonPropertyOrder(-1)]
    public string Kind =>
        this switch
        {
            Look => "look",
            Alert => "alert",
            Rejection => "rejected",
            Notice => "notice",
            _ => "summary",
        };
}
