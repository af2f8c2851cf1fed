using Microsoft.Extensions.Caching.Memory;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>What pages read of a trial. It is their one way to looks and alerts, so no read goes unaudited.</summary>
internal sealed class TrialRecords(
    Store store,
    Histories histories,
    MonitorHealth health,
    ClosedData closed,
    IMemoryCache recentReads
)
{
    private static readonly TimeSpan AuditAgainAfter = TimeSpan.FromHours(1);

    public Accrual Accrual(Trial trial) => store.Folds.Accrual(trial) ?? throw TrialActions.NoPlan();

    public Plan Plan(Trial trial) =>
        store.Journal.Plans(trial) is [.., var latest] ? latest.Plan : throw TrialActions.NoPlan();

    public TrialProgress Progress(Trial trial) => store.Folds.Progress(trial);

    /// <summary>
    /// Records that closed data are about to be shown. Every request is audited but a live update, when the trail
    /// already shows this reader seeing the same closed data.
    /// </summary>
    public void Audit(PageRequest request, string what)
    {
        var read = (request.Caller, what, request.Version?.Closed);
        var isUpdate = request.Version is not null && LiveUpdates.VersionHeld(request.Context) is not null;
        if (isUpdate && recentReads.TryGetValue(read, out _))
            return;
        closed.Open(request.Caller, isUpdate ? $"{what} (live update)" : what);
        recentReads.Set(read, true, AuditAgainAfter);
    }

    /// <param name="what">For the audit trail.</param>
    public History Read(PageRequest request, string what)
    {
        Audit(request, what);
        return histories.Of(request.Trial);
    }

    /// <param name="place">That of a past look; null for the present.</param>
    public Standing StandingAt(Trial trial, History history, int? place)
    {
        if (place is not { } past)
            return new Standing(MomentOf(trial, history, Plan(trial), Accrual(trial)));
        if (past < 1 || past > history.Looks.Count)
            throw PageRequest.NotFound("The trial has no such look.");

        var look = InFull(trial, history, history.Looks[past - 1].Item);
        var plans = store.Journal.Plans(trial);
        var planOfTheDay = plans.LastOrDefault(one => one.Plan.Hash == look.PlanHash, plans[^1]).Plan;
        return new Standing(MomentOf(trial, history.Through(past), planOfTheDay, look.Accrual) with { IsPast = true });
    }

    /// <summary>Closed data: call <see cref="Read"/> or <see cref="Audit"/> first.</summary>
    public IReadOnlyList<VoidedLooks> Voided(Trial trial) => health.Of(trial).Voided;

    private TrialMoment MomentOf(Trial trial, History history, Plan plan, Accrual accrual) =>
        new(
            plan,
            accrual,
            [.. history.Looks.Select(look => look.Item)],
            digest => InFull(trial, history, digest),
            [.. history.Alerts.Select(alert => alert.Item)],
            [.. history.Notices.Select(notice => notice.Item)]
        )
        {
            Watch = health.Of(trial),
        };

    private Look InFull(Trial trial, History history, LookDigest digest)
    {
        var latest = history.Latest[digest.Endpoint];
        return latest.Number == digest.Number
            ? latest
            : store.Findings.Look(trial, digest.Endpoint, digest.Number)!.Read();
    }
}
