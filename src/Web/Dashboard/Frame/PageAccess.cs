namespace TrialMonitor.Web;

/// <summary>Marks a route as a page, and says who may see it if it belongs to a trial.</summary>
internal sealed record PageAccess(IReadOnlyList<Role> Roles);
