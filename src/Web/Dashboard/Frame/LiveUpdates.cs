using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Answers a browser's polling cheaply, from the store alone, so that any replica can.</summary>
internal sealed class LiveUpdates(
    Store store,
    AcknowledgementStore acknowledgements,
    ClosedData closed,
    IMemoryCache recentReads
)
{
    private static readonly TimeSpan AuditAgainAfter = TimeSpan.FromHours(1);

    /// <summary>Null unless the request is an open page asking for news.</summary>
    public static string? VersionHeld(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) ? context.Request.Headers["Page-Version"].FirstOrDefault() : null;

    public PageVersion VersionFor(Caller caller)
    {
        var trial = caller.Trial;
        var accrual = store.Folds.Accrual(caller.Trial);
        var progress = store.Folds.Progress(caller.Trial);
        var minute = store.Database.Time.GetUtcNow().ToUnixTimeSeconds() / 60;
        return new PageVersion(
            $"{accrual?.Accepted}.{accrual?.Rejected}.{accrual?.Closed}.{Stored.Time(progress.LastEventAt)}.{minute}",
            caller.Role == Role.Sponsor
                ? ""
                : $"{store.Findings.Count<Look>(trial)}.{store.Findings.Count<Alert>(trial)}.{acknowledgements.List(trial).Count}"
        );
    }

    /// <summary>Every visit is audited. An update is too, unless the trail already shows this reader seeing the same closed data.</summary>
    public void Audit(PageRequest visit, string what)
    {
        var read = (visit.Caller, what, visit.Version?.Closed);
        var isUpdate = visit.Version is not null && VersionHeld(visit.Context) is not null;
        if (isUpdate && recentReads.TryGetValue(read, out _))
            return;
        closed.Open(visit.Caller, isUpdate ? $"{what} (live update)" : what);
        recentReads.Set(read, true, AuditAgainAfter);
    }
}
