using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>Requires one of some roles in the trial that the route names. It reads nothing of the trial.</summary>
internal sealed class TrialRoleRequirement(params IReadOnlyList<Role> roles)
    : AuthorizationHandler<TrialRoleRequirement, HttpContext>,
        IAuthorizationRequirement
{
    public IReadOnlyList<Role> Roles => roles;

    /// <returns>The roles that meet every such requirement of a route; none if the route states none.</returns>
    public static IReadOnlyList<Role> RolesAllowedBy(IEnumerable<object> routeMetadata)
    {
        var requirements = routeMetadata
            .OfType<AuthorizationPolicy>()
            .SelectMany(policy => policy.Requirements)
            .OfType<TrialRoleRequirement>()
            .ToList();
        if (requirements.Count == 0)
            return [];
        return [.. requirements[0].Roles.Where(role => requirements.All(other => other.Roles.Contains(role)))];
    }

    protected override Task HandleRequirementAsync(
        AuthorizationHandlerContext context,
        TrialRoleRequirement requirement,
        HttpContext resource
    )
    {
        var trial = resource.Request.RouteValues["trial"] as string;
        if (context.User.RoleIn(trial) is { } role && requirement.Roles.Contains(role))
            context.Succeed(requirement);
        return Task.CompletedTask;
    }
}
