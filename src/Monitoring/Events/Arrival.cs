namespace TrialMonitor.Monitoring;

/// <summary>How an event reached the monitor, where that bears on its verdict.</summary>
internal readonly record struct Arrival
{
    /// <summary>The service's clock when it stored the event. A plain log has none.</summary>
    public DateTimeOffset? ReceivedAt { get; init; }

    /// <summary>Its sender must not learn an arm, so nothing that it is answered may depend on one.</summary>
    public bool Blinded { get; init; }

    /// <summary>
    /// Its time is far out of step with its log, so it counts as undated. See <see cref="StrayTimes"/>.
    /// </summary>
    public bool HasStrayTime { get; init; }
}
