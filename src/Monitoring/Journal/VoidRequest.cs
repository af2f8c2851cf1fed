namespace TrialMonitor.Monitoring;

/// <summary>
/// The statistician's word that looks should never have been taken. They stay on record and their alpha returns.
/// Voiding a final look reopens the trial.
/// </summary>
internal sealed record VoidRequest(string Reason)
{
    /// <summary>Null for every endpoint.</summary>
    public string? Endpoint { get; init; }

    /// <summary>Null to begin with the first look.</summary>
    public int? FromLook { get; init; }

    /// <summary>Null to end with the latest look.</summary>
    public int? ToLook { get; init; }

    /// <summary>Voids the final looks and no others.</summary>
    public bool CloseOnly { get; init; }

    /// <summary>Who asked.</summary>
    public string? By { get; init; }
}
