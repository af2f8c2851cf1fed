using Microsoft.AspNetCore.Authorization;

namespace TrialMonitor.Web;

/// <summary>Who may use a trial's routes and pages. Each applies to the trial that the address names.</summary>
internal static class Policies
{
    /// <summary>Systems that send events.</summary>
    public static AuthorizationPolicy Sender { get; } = For(Role.Ingest, Role.Outcomes);

    /// <summary>Everyone who may see pooled counts.</summary>
    public static AuthorizationPolicy Reader { get; } = For(Role.Sponsor, Role.Dsmb, Role.Statistician);

    /// <summary>Those who may see comparisons between arms.</summary>
    public static AuthorizationPolicy Board { get; } = For(Role.Dsmb, Role.Statistician);

    public static AuthorizationPolicy Statistician { get; } = For(Role.Statistician);

    public static AuthorizationPolicy For(params Role[] roles) =>
        new AuthorizationPolicyBuilder().AddRequirements(new TrialRoleRequirement(roles)).Build();
}
