namespace TrialMonitor.Monitoring;

/// <summary>
/// A look that crossed a threshold and sent nothing, because an alert stood already. If that alert's look is voided,
/// this one raises the alert in its place.
/// </summary>
/// <param name="Plan">The look's plan, cut down to the analysis.</param>
/// <param name="Patients">The whole cohort as it was at the look.</param>
internal sealed record LaterCrossing(Occasion Occasion, ThresholdCheck Check, Plan Plan, Patient[] Patients);
