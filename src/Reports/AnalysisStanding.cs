namespace TrialMonitor.Reports;

/// <summary>An analysis at its endpoint's latest look.</summary>
/// <param name="Nearest">Its check that is nearest to crossing, or furthest past it, among the controlled ones if it has any.</param>
/// <param name="NearestAt">The look of that check, which is an earlier one if the data have not changed since.</param>
/// <param name="Alerts">The firing alerts that still stand.</param>
internal sealed record AnalysisStanding(
    Analysis Analysis,
    Look Look,
    ThresholdCheck? Nearest,
    int NearestAt,
    IReadOnlyList<Alert> Alerts
)
{
    public Tone Tone =>
        Alerts.Any(alert => alert.Controlled) ? Tone.Crossed
        : Alerts.Count > 0 ? Tone.Watch
        : Analysis.Status == AnalysisStatus.Tested ? Tone.Clear
        : Tone.Neutral;
}
