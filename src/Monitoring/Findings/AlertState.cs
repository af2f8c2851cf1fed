namespace TrialMonitor.Monitoring;

internal enum AlertState
{
    Firing,

    /// <summary>A nominal threshold's p has passed twice its alpha.</summary>
    Cleared,

    /// <summary>With corrections and retractions applied, the alert's look would not have crossed.</summary>
    Unsupported,

    /// <summary>An unsupported alert holds again, through further corrections or at a later look.</summary>
    Reinstated,

    /// <summary>The statistician voided the look that raised the alert. The threshold can fire again.</summary>
    Voided,
}
