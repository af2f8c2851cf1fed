namespace TrialMonitor.Alerts;

/// <summary>When operators are told of trouble, and where. Bound from the configuration section <c>Operator</c>.</summary>
internal sealed class OperatorOptions
{
    public string? Webhook { get; set; }

    /// <summary>A Standard Webhooks secret. Without one, the operator's webhooks are not signed.</summary>
    public string? WebhookSecret { get; set; }

    public string? Email { get; set; }

    /// <summary>Fetched at each check that finds ingest and looks progressing.</summary>
    public string? HeartbeatUrl { get; set; }

    public TimeSpan CheckEvery { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long an open trial may go without an event. Zero never minds.</summary>
    public TimeSpan SilenceAfter { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How long events may wait, a look be overdue, or Kafka be out of reach.</summary>
    public TimeSpan LagAfter { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>This many of a trial's events rejected within a day are a rise.</summary>
    public int RejectionsPerDay { get; set; } = 10;

    /// <summary>How often trouble that lasts is told again.</summary>
    public TimeSpan RepeatAfter { get; set; } = TimeSpan.FromDays(1);
}
