namespace TrialMonitor.Simulation;

/// <summary>How far a trial had come at a look.</summary>
/// <param name="Patients">Those with the endpoint's outcome.</param>
/// <param name="Events">Null unless the endpoint is a time to an event.</param>
/// <param name="Day">Since enrolment opened.</param>
internal sealed record TrialMoment(int Patients, int? Events, double Day);
