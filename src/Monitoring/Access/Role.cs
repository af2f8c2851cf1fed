namespace TrialMonitor.Monitoring;

internal enum Role
{
    /// <summary>A system that sends events. It is unblinded: the verdict on a guessed arm tells the true one.</summary>
    Ingest,

    /// <summary>Sees pooled counts only.</summary>
    Sponsor,

    /// <summary>A member of the data and safety monitoring board.</summary>
    Dsmb,

    /// <summary>The board's independent statistician.</summary>
    Statistician,

    /// <summary>A blinded system that sends events without arms. Nothing that it is answered depends on one.</summary>
    Outcomes,
}
