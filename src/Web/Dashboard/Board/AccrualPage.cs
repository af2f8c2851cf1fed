using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>The open page: all that a sponsor sees.</summary>
internal static class AccrualPage
{
    public static IResult Show(PageRequest visit)
    {
        var accrual = visit.Accrual();
        return visit.Page(
            "/accrual",
            "Accrual and completeness",
            $"""
            {Layout.Live("accrual", AccrualSections.Of(accrual, Freshness(visit, accrual)))}
            <p class="actions"><a class="button quiet" href="{visit.Url(
                "/reports/open"
            )}">Download the open report</a></p>
            """
        );
    }

    /// <summary>When an event last arrived, by the service's clock, beside the latest time that any event gives.</summary>
    public static Html Freshness(PageRequest visit, Accrual accrual, string more = "") =>
        Parts.Tile(
            "Data last received",
            visit.Store.Folds.Progress(visit.Trial).LastEventAt is { } last
                ? Parts.Sentence(Ago(visit, last))
                : "Never",
            Parts.Note($"Data cut-off: {Parts.Time(accrual.Cutoff)}.{more}")
        );

    public static string Ago(PageRequest visit, DateTimeOffset time) =>
        (visit.Now - time) switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } age => Parts.Count(age.Minutes, "minute") + " ago",
            { TotalDays: < 2 } age => Parts.Count((long)age.TotalHours, "hour") + " ago",
            var age => Parts.Count(age.Days, "day") + " ago",
        };
}
