using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Answers a browser's polling cheaply, from the store alone, so that any replica can.</summary>
internal sealed class LiveUpdates(Store store, AcknowledgementStore acknowledgements, MonitorHealth health)
{
    /// <summary>Null unless the request is from an open page that asks for news.</summary>
    public static string? VersionHeld(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) ? context.Request.Headers["Page-Version"].FirstOrDefault() : null;

    public PageVersion VersionFor(Caller caller) =>
        new(OpenVersion(caller.Trial), caller.Role == Role.Sponsor ? "" : ClosedVersion(caller.Trial));

    private string OpenVersion(Trial trial)
    {
        var accrual = store.Folds.Accrual(trial);
        var lastEvent = Stored.Time(store.Folds.Progress(trial).LastEventAt);
        var minute = store.Database.Time.GetUtcNow().ToUnixTimeSeconds() / 60;
        return $"{accrual?.Accepted}.{accrual?.Rejected}.{accrual?.Closed}.{lastEvent}.{minute}";
    }

    private string ClosedVersion(Trial trial)
    {
        var looks = store.Findings.Count<Look>(trial);
        var alerts = store.Findings.Count<Alert>(trial);
        var notices = store.Findings.Count<Notice>(trial);
        var blindSpots = string.Join('-', health.Of(trial).BlindSpots.Select(spot => spot.Cause).Distinct());
        return $"{looks}.{alerts}.{notices}.{acknowledgements.List(trial).Count}.{blindSpots}";
    }
}
