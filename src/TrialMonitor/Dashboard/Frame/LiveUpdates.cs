using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using TrialMonitor.Api;
using TrialMonitor.Monitoring;
using TrialMonitor.Storage;

namespace TrialMonitor.Dashboard;

/// <summary>Marks a page that the browser asks for again every few seconds.</summary>
internal sealed record LivePage;

/// <summary>Changes whenever a live page would.</summary>
/// <param name="Open">Follows the pooled counts and the clock.</param>
/// <param name="Closed">Follows the looks, alerts and acknowledgements. It is empty for a sponsor.</param>
internal sealed record PageVersion(string Open, string Closed)
{
    public string Text => $"{Open}/{Closed}";
}

/// <summary>Answers a browser's polling cheaply, from the store alone, so that any replica can.</summary>
internal sealed class LiveUpdates(Store store, AcknowledgementStore acknowledgements, ClosedData closed, IMemoryCache recentReads)
{
    private static readonly TimeSpan AuditAgainAfter = TimeSpan.FromHours(1);

    /// <summary>Null unless the request is an open page asking for news.</summary>
    public static string? VersionHeld(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) ? context.Request.Headers["Page-Version"].FirstOrDefault() : null;

    public PageVersion VersionFor(Caller caller)
    {
        var (trial, accrual, progress) = (caller.Trial, store.Folds.Accrual(caller.Trial), store.Folds.Progress(caller.Trial));
        var minute = store.Database.Time.GetUtcNow().ToUnixTimeSeconds() / 60;
        return new PageVersion(
            $"{accrual?.Accepted}.{accrual?.Rejected}.{accrual?.Closed}.{Stored.Time(progress.LastEventAt)}.{minute}",
            caller.Role == Role.Sponsor
                ? ""
                : $"{store.Findings.Count<Look>(trial)}.{store.Findings.Count<Alert>(trial)}.{acknowledgements.List(trial).Count}");
    }

    /// <summary>Every visit is audited. An update is too, unless the trail already shows this reader seeing the same closed data.</summary>
    public void Audit(Visit visit, string what)
    {
        var read = (visit.Caller, what, visit.Version?.Closed);
        var isUpdate = visit.Version is not null && VersionHeld(visit.Context) is not null;
        if (isUpdate && recentReads.TryGetValue(read, out _))
            return;
        closed.Open(visit.Caller, isUpdate ? $"{what} (live update)" : what);
        recentReads.Set(read, true, AuditAgainAfter);
    }
}
