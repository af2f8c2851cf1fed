namespace TrialMonitor.Alerts;

/// <summary>No mode falls back to plain text: a server that cannot encrypt gets nothing.</summary>
internal enum SmtpSecurity
{
    StartTls,
    Tls,
    None,
}
