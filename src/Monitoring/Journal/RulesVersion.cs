namespace TrialMonitor.Monitoring;

/// <summary>
/// Which rules judge events and shape findings. A journal records when each took effect, so an upgrade changes nothing
/// that came before it. The numbers are stored.
/// </summary>
internal enum RulesVersion
{
    /// <summary>The rules of release 1.0, which hold until a journal says otherwise.</summary>
    First = 1,

    /// <summary>The rules of release 1.1.</summary>
    Second = 2,
}
