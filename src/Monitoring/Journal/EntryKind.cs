namespace TrialMonitor.Monitoring;

/// <summary>The numbers are stored and hashed.</summary>
internal enum EntryKind
{
    /// <summary>The bytes as they arrived, whether or not they are a usable event.</summary>
    Event = 1,

    /// <summary>A plan's YAML.</summary>
    Plan = 2,

    /// <summary>A <see cref="LookRequest"/>.</summary>
    Look = 3,

    /// <summary>The <see cref="Monitoring.Limits"/> from here on.</summary>
    Limits = 4,
}
