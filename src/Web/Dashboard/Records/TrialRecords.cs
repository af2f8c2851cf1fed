using Microsoft.Extensions.Caching.Memory;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>What pages read of a trial. It is their one way to looks and alerts, so no read goes unaudited.</summary>
internal sealed class TrialRecords(Store store, Histories histories, ClosedData closed, IMemoryCache recentReads)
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
    public Standing StandingAt(Trial trial, History history, int? place) =>
        place is { } past ? JustAfter(trial, history, past) : Now(trial, history);

    private Standing Now(Trial trial, History history) =>
        new(
            Plan(trial),
            Accrual(trial),
            history.Looks.Select(look => look.Item),
            [.. history.Latest.Values.OrderBy(look => look.Endpoint, StringComparer.Ordinal)],
            [.. history.Alerts.Select(alert => alert.Item)]
        );

    /// <summary>The trial just after a look and the alerts that it raised, under the plan of that day.</summary>
    private Standing JustAfter(Trial trial, History history, int place)
    {
        if (place < 1 || place > history.Looks.Count)
            throw PageRequest.NotFound("The trial has no such look.");
        var digests = history.Looks.Take(place).Select(look => look.Item).ToList();
        var latest = digests
            .GroupBy(look => look.Endpoint, Labels.Comparer)
            .Select(series => series.Last())
            .Select(look => store.Findings.Look(trial, look.Endpoint, look.Number)!.Read())
            .ToList();
        var chosen = latest.Single(look => look.Endpoint == digests[^1].Endpoint);
        var plans = store.Journal.Plans(trial);
        var plan = plans.LastOrDefault(one => one.Plan.Hash == chosen.PlanHash, plans[^1]).Plan;
        return new Standing(plan, chosen.Accrual, digests, latest, history.AlertsThrough(place));
    }
}
