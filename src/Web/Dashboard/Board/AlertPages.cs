using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The list of alerts, and the page that an alert's email links to.</summary>
internal static class AlertPages
{
    private const string NoSuchAlert = "The trial has no such alert.";

    public static IResult List(PageRequest visit, int? page)
    {
        var alerts = visit.Read("the list of alerts").Alerts.Reverse();
        var seen = visit.Service<AcknowledgementStore>().List(visit.Trial).ToLookup(one => one.Alert, one => one.By);
        var list = Pager.Of(alerts, page, rows =>
            Parts.Table(
                rows,
                new("Alert", row => Links.Link(Url(visit, row.Item), Verdicts.Name(row.Item.Analysis.Key))),
                new("News", row => Verdicts.Badge(row.Item)),
                new("Threshold", row => $"{row.Item.Threshold}"),
                new("Look", row => $"{row.Item.Look}", Numeric: true),
                new("Raised", row => $"{Times.Show(row.RecordedAt)}"),
                new("Acknowledged by", row =>
                    $"{string.Join(", ", seen[row.Item.Id].Distinct().DefaultIfEmpty("nobody yet"))}"
                )
            )
        );
        return visit.Page(
            "/alerts",
            "Alerts",
            $"""
            {Layout.Live(
                "alerts",
                Parts.Card(alerts.Count == 0 ? $"<p>There has been no alert.</p>" : list)
            )}{SubscriptionsLink(visit)}
            """
        );
    }

    public static IResult Show(PageRequest visit, string id) => Page(visit, id, problem: null);

    public static IResult Acknowledge(PageRequest visit, string id) =>
        Forms.Attempt(
            () =>
                visit.Service<AcknowledgementStore>().Acknowledge(visit.Member, id, visit.Field("comment")) is { } made
                    ? visit.Done($"/alerts/{made.Alert}", Outcome.Acknowledged)
                    : throw PageRequest.NotFound(NoSuchAlert),
            problem => Page(visit, id, problem)
        );

    private static IResult Page(PageRequest visit, string id, string? problem)
    {
        var history = visit.Read($"alert {id}");
        var (sequence, head, raised, alert) = history.Alerts.Find(one => one.Item.Id == id)
            ?? throw PageRequest.NotFound(NoSuchAlert);
        var key = alert.Analysis.Key;
        var place = history.PlaceOf(alert.Endpoint, alert.Look);
        var thread = history.Alerts.Where(other =>
            other.Item.Id != id && (other.Item.RefersTo ?? other.Item.Id) == (alert.RefersTo ?? id)
        );
        var answer = Parts.Banner(
            Verdicts.ToneOf(alert),
            $"{Verdicts.Headline(alert)}: {Verdicts.Name(key)}",
            $"""
            <p>{alert.Message}</p><p class="pager">{Links.Link(
                AnalysisPage.Url(visit, key, place),
                $"The analysis at look {alert.Look}"
            )}
            {Links.Link(AnalysisPage.Url(visit, key, null), "The analysis now")}
            {Links.Link(visit.Url($"/reports/closed?look={place}"), "Download the closed report")}</p>
            """
        );
        var related = Html.Each(thread, other => $"""
                <p class="message neutral">{Verdicts.Badge(other.Item)}
                {(other.Sequence < sequence ? "This follows" : "There is more news in")}
                {Links.Link(
                    Url(visit, other.Item),
                    $"the message of {Times.Show(other.RecordedAt)} about look {other.Item.Look}"
                )}.</p>
                """);
        var form = visit.Form(
            $"/alerts/{alert.Id}",
            $"""
            <label for="comment">Comment
            <small>Optional. The board and the statistician can read it, and it cannot be edited.</small></label>
            <textarea id="comment" name="comment" rows="3"
             maxlength="{AcknowledgementStore.MaxCommentLength}">{visit.Field("comment")}</textarea>
            {Forms.Submit("Acknowledge")}
            """
        );
        return visit.Page(
            "/alerts",
            "Alert",
            $"""
            {Layout.Live("related", related)}{answer}
            <div class="columns">
            {Html.If(alert.Analysis.Status == AnalysisStatus.Tested, ResultSections.Effects(alert.Analysis, alert.Analysis.Better))}
            {Parts.Card("Acknowledgements", $"{Layout.Live("acknowledgements", Acknowledgements(visit, id))}{form}")}</div>
            {Parts.Card("On record", Parts.Facts(
                ("Raised", Times.Show(raised)), ("Data cut-off", Parts.Time(alert.Cutoff)), ("Alert", alert.Id),
                ("Plan hash", alert.PlanHash), ("Journal head", $"{head.Position}:{head.Hash}")))}
            {Parts.Note("An alert advises. The monitor never stops a trial.")}{SubscriptionsLink(visit)}
            """,
            problem
        );
    }

    private static Html Acknowledgements(PageRequest visit, string id) =>
        visit.Service<AcknowledgementStore>().List(visit.Trial, id) is [_, ..] made
            ? Html.Each(made, Acknowledged)
            : $"<p>Nobody has acknowledged it yet. Doing so ends its reminders.</p>";

    private static Html Acknowledged(Acknowledgement one) =>
        $"""
            <p><strong>{one.By}</strong>, {Times.Show(one.At)}</p>{Html.With(one.Comment, comment =>
                $"""<p class="written">{comment}</p>"""
            )}
            """;

    private static string Url(PageRequest visit, Alert alert) => visit.Url($"/alerts/{alert.Id}");

    private static Html SubscriptionsLink(PageRequest visit) =>
        $"<p>{Links.Link(visit.Url("/subscriptions"), "Choose which alerts reach you")}</p>";
}
