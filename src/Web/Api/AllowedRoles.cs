namespace TrialMonitor.Web;

/// <summary>The roles that may use a route of the API.</summary>
internal sealed record AllowedRoles(IReadOnlyList<Role> Roles);
