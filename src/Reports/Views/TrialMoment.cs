namespace TrialMonitor.Reports;

/// <summary>What was on record of a trial at one moment, from which its <see cref="Standing"/> follows.</summary>
/// <param name="Looks">Every look up to the moment, oldest first, void ones too.</param>
/// <param name="Read">Gives one of those looks in full.</param>
internal sealed record TrialMoment(
    Plan Plan,
    Accrual Accrual,
    IReadOnlyList<LookDigest> Looks,
    Func<LookDigest, Look> Read,
    IReadOnlyList<Alert> Alerts,
    IReadOnlyList<Notice> Notices
)
{
    /// <summary>What limits the monitor today, and which looks are void.</summary>
    public WatchState? Watch { get; init; }

    /// <summary>Whether the moment is just after the last of <see cref="Looks"/>, and not the present.</summary>
    public bool IsPast { get; init; }

    /// <param name="findings">In the order that the fold reported them.</param>
    public static TrialMoment After(IReadOnlyList<Finding> findings, Plan plan, Accrual accrual)
    {
        var looks = findings.OfType<Look>().ToList();
        var digests = looks.ConvertAll(look => new LookDigest(look));
        return new TrialMoment(
            plan,
            accrual,
            digests,
            digest => looks[digests.IndexOf(digest)],
            [.. findings.OfType<Alert>()],
            [.. findings.OfType<Notice>()]
        );
    }
}
