namespace TrialMonitor.Live;

/// <summary>A plan file that is broken, refused or missing, in a service that runs all the same.</summary>
/// <param name="Trial">Null if the file cannot be read far enough to tell.</param>
/// <param name="Message">Whole sentences for the operator. They are blinded.</param>
internal sealed record PlanFault(string? Trial, string Message);
