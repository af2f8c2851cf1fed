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

    /// <summary>The <see cref="RulesVersion"/> from here on.</summary>
    Rules = 5,

    /// <summary>As <see cref="Event"/>, from a source that must not learn an arm.</summary>
    BlindedEvent = 6,

    /// <summary>An <see cref="EventBatch"/>.</summary>
    Batch = 7,

    /// <summary>A <see cref="VoidRequest"/>.</summary>
    Void = 8,

    /// <summary>An <see cref="Monitoring.Incident"/>.</summary>
    Incident = 9,
}
