namespace TrialMonitor.Storage;

/// <summary>A board member or statistician who is acting on one trial.</summary>
/// <param name="Name">
/// With the role, it says whose a subscription is, so a subscription outlives the token that made it.
/// </param>
/// <param name="Actor">How the audit trail names them.</param>
internal sealed record Member(Trial Trial, Role Role, string Name, string Actor);
