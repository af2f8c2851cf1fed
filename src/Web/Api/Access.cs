using Microsoft.AspNetCore.Builder;

namespace TrialMonitor.Web;

internal static class Access
{
    public static T Allow<T>(this T route, params Role[] roles)
        where T : IEndpointConventionBuilder => route.RequireAuthorization(Policies.For(roles));
}
