namespace TrialMonitor.Alerts;

/// <summary>The names are stored.</summary>
internal enum DeliveryState
{
    Pending,
    Delivered,

    /// <summary>Every attempt failed until the time to give up.</summary>
    Abandoned,

    /// <summary>Its subscription ended, or it was a reminder that is no longer needed.</summary>
    Cancelled,
}
