using System.Security.Claims;

namespace TrialMonitor.Web;

/// <summary>How a principal carries its role in a trial, whether it came by a token or by a session.</summary>
internal static class GrantClaims
{
    private const string TypePrefix = "trialmonitor/role/";

    public static Claim Of(string trial, Role role) => new(TypePrefix + role, trial);

    /// <returns>Null if the principal has no role in that trial.</returns>
    public static Role? RoleIn(this ClaimsPrincipal principal, string? trial)
    {
        var grant = principal.FindFirst(claim =>
            claim.Type.StartsWith(TypePrefix, StringComparison.Ordinal) && Labels.Same(claim.Value, trial)
        );
        return grant is null ? null : Enum.Parse<Role>(grant.Type[TypePrefix.Length..]);
    }
}
