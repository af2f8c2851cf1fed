namespace TrialMonitor.Reports;

/// <summary>An analysis at its endpoint's latest look.</summary>
public sealed class AnalysisStanding
{
    internal AnalysisStanding(Analysis analysis, Look look, CheckAtLook? nearest, IReadOnlyList<Alert> alerts)
    {
        Analysis = analysis;
        Look = look;
        Nearest = nearest;
        Alerts = alerts;
    }

    internal Analysis Analysis { get; }
    internal Look Look { get; }

    /// <summary>
    /// Its check that is nearest to crossing, or furthest past it, among the controlled ones if it has any. That is
    /// from an earlier look if the data have not changed since.
    /// </summary>
    internal CheckAtLook? Nearest { get; }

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
