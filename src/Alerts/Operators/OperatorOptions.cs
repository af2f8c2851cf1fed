using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Alerts;

/// <summary>When operators are told of trouble, and where. The section <c>Operator</c> of the settings.</summary>
internal sealed class OperatorOptions : IValidatableObject
{
    [WebUrl]
    public string? Webhook { get; set; }

    /// <summary>A Standard Webhooks secret. Without one, the operator's webhooks are not signed.</summary>
    public string? WebhookSecret { get; set; }

    public string? Email { get; set; }

    /// <summary>Fetched at each check that finds ingest and looks progressing.</summary>
    [WebUrl]
    public string? HeartbeatUrl { get; set; }

    [Range(typeof(TimeSpan), "00:00:00", "01:00:00", MinimumIsExclusive = true)]
    public TimeSpan CheckEvery { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long an open trial may go without an event. Zero never minds.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "365.00:00:00")]
    public TimeSpan SilenceAfter { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How long events may wait, a look be overdue, or Kafka be out of reach.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "365.00:00:00", MinimumIsExclusive = true)]
    public TimeSpan LagAfter { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>This many of a trial's events rejected within a day are a rise.</summary>
    public int RejectionsPerDay { get; set; } = 10;

    /// <summary>How often trouble that lasts is told again.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "365.00:00:00", MinimumIsExclusive = true)]
    public TimeSpan RepeatAfter { get; set; } = TimeSpan.FromDays(1);

    /// <summary>A copy under which trouble goes to the log alone.</summary>
    public OperatorOptions WithoutChannels()
    {
        var copy = (OperatorOptions)MemberwiseClone();
        copy.Webhook = null;
        copy.Email = null;
        copy.HeartbeatUrl = null;
        return copy;
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (WebhookSecret is not null && !Alerts.WebhookSecret.IsValid(WebhookSecret))
            yield return new ValidationResult("it must be whsec_ followed by a key in Base64", [nameof(WebhookSecret)]);
    }
}
