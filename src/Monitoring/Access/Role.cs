namespace TrialMonitor.Monitoring;

internal enum Role
{
    /// <summary>A system that sends events, and can read nothing.</summary>
    Ingest,

    /// <summary>Sees pooled counts only.</summary>
    Sponsor,

    /// <summary>A member of the data and safety monitoring board.</summary>
    Dsmb,

    /// <summary>The board's independent statistician.</summary>
    Statistician,
}
