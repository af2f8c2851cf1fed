namespace TrialMonitor.Monitoring;

/// <summary>How a plan differs from the one that its trial is running under.</summary>
internal enum PlanChange
{
    None,

    /// <summary>The trial has no plan yet.</summary>
    First,

    /// <summary>Only labels or units differ, which needs no reason.</summary>
    Relabelled,

    Amended,
}
