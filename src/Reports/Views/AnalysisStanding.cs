namespace TrialMonitor.Reports;

/// <summary>An analysis at its endpoint's latest look.</summary>
public sealed class AnalysisStanding
{
    private readonly IReadOnlyList<CheckAtLook> checks;

    /// <param name="checks">Controlled ones first, and among those the nearest to crossing or furthest past it.</param>
    internal AnalysisStanding(
        Analysis analysis,
        Look look,
        IReadOnlyList<CheckAtLook> checks,
        IReadOnlyList<Alert> alerts
    )
    {
        Analysis = analysis;
        Look = look;
        Alerts = alerts;
        this.checks = checks;
    }

    internal Analysis Analysis { get; }
    internal Look Look { get; }

    /// <summary>The check that ranks it. That is from an earlier look if the data have not changed since.</summary>
    internal CheckAtLook? Nearest => checks.Count > 0 ? checks[0] : null;

    /// <summary>
    /// The check to show beside its estimates. An anytime check will not do, since its p is the least so far and says
    /// nothing of these data.
    /// </summary>
    internal ThresholdCheck? Current => checks.FirstOrDefault(step => step.Check.Rule != Rule.Anytime)?.Check;

    /// <summary>The firing alerts that still stand.</summary>
    internal IReadOnlyList<Alert> Alerts { get; }

    internal Tone Tone
    {
        get
        {
            if (Alerts.Count > 0)
                return Alerts.Any(alert => alert.Controlled) ? Tone.Crossed : Tone.Watch;
            return Analysis.Status == AnalysisStatus.Tested ? Tone.Clear : Tone.Neutral;
        }
    }
}
