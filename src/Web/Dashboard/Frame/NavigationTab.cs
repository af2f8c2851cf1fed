namespace TrialMonitor.Web;

/// <summary>A link at the top of a trial's pages.</summary>
internal sealed record NavigationTab(string Path, string Name)
{
    private static readonly NavigationTab[] Board =
    [
        new("", "Overview"),
        new("/looks", "Looks"),
        new("/alerts", "Alerts"),
        new("/accrual", "Accrual"),
        new("/reports", "Reports"),
        new("/subscriptions", "Subscriptions"),
    ];

    private static readonly NavigationTab[] Statistician =
    [
        .. Board,
        new("/notices", "Notices"),
        new("/rejections", "Rejections"),
        new("/deliveries", "Deliveries"),
        new("/audit", "Audit"),
        new("/plans", "Plan"),
        new("/tokens", "Tokens"),
        new("/manage", "Manage"),
    ];

    public static IReadOnlyList<NavigationTab> For(Role role) =>
        role switch
        {
            Role.Statistician => Statistician,
            Role.Dsmb => Board,
            _ => [],
        };
}
