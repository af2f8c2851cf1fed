namespace TrialMonitor.Web;

/// <summary>The roles as pages call them.</summary>
internal static class RoleNames
{
    public static string Of(Role role) =>
        role switch
        {
            Role.Dsmb => "board member",
            Role.Statistician => "statistician",
            Role.Sponsor => "sponsor",
            Role.Outcomes => "blinded data feed",
            _ => "unblinded data feed",
        };
}
