using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>The answer first, then the leading analysis in two pictures, then every analysis.</summary>
internal static class OverviewPage
{
    private static readonly TimeSpan LongestQuietBacklog = TimeSpan.FromMinutes(1);

    public static IResult Now(PageRequest visit, int? page)
    {
        if (visit.Caller.Role == Role.Sponsor)
            return AccrualPage.Show(visit);
        var history = visit.Read("the overview");
        var standing = history.Now(visit);
        var lastLook = history.Looks.LastOrDefault() is { } last
            ? $" Last look: {AccrualPage.Ago(visit, last.RecordedAt)}."
            : "";
        var content = Content(
            standing,
            AnalysisPage.LinksOf(visit),
            AccrualPage.Freshness(visit, standing.Accrual, lastLook),
            page
        );
        return visit.Page(
            "",
            "Does the effect differ between subgroups?",
            Layout.Live(
                "overview",
                $"""
            {Html.If(standing.Accrual.Closed,
                $"""<p class="subtitle">The trial is closed. These are the results of its final look.</p>""")}
            {(visit.Caller.Role == Role.Statistician ? DeliveriesPage.Trouble(visit) : null)}{Backlog(visit)}{content}
            """
            )
        );
    }

    public static IResult AtLook(PageRequest visit, int look, int? page)
    {
        var history = visit.Read($"the overview at look {look}");
        var standing = history.At(visit, look);
        var then = history.Looks[look - 1];
        return visit.Page(
            "/looks",
            $"Look {then.Item.Number} of {then.Item.Endpoint}",
            $"""
            <p class="message neutral">This is the trial as it stood on {Times.Show(then.RecordedAt)}.
            {Links.Link(visit.Url(), "See it now")}</p>
            <p class="pager">{Html.If(look > 1, Links.Link(visit.Url($"/looks/{look - 1}"), "Earlier look"))}
            {Html.If(look < history.Looks.Count, Links.Link(visit.Url($"/looks/{look + 1}"), "Later look"))}
            {Links.Link(visit.Url($"/reports/closed?look={look}"), "Closed report")}
            {Links.Link(visit.Url($"/reports/open?look={look}"), "Open report")}</p>
            {Content(standing, AnalysisPage.LinksOf(visit, look), AccrualSections.CutoffTile(standing.Accrual), page)}
            """
        );
    }

    /// <summary>Data that arrive look fresh even while nothing is testing them.</summary>
    private static Html Backlog(PageRequest visit) =>
        visit.Store.Folds.Progress(visit.Trial) is { Lag: > 0 } progress
        && visit.Now - progress.FoldedAt > LongestQuietBacklog
            ? $"""
                <p class="message watch">{Parts.Badge(Tone.Watch, "Behind")} The results below do not yet include
                {Parts.Count(
                    progress.Lag,
                    "journal entry",
                    "journal entries"
                )}. If this lasts, tell the monitor’s operator.</p>
                """
            : Html.Empty;

    private static Html Content(Standing standing, Links links, Html freshness, int? page) =>
        $"""
        {AnswerSections.Answer(standing, links)}
        <div class="tiles">{AnswerSections.NearestTile(standing, links)}{AccrualSections.OutcomesTile(standing.Accrual)}{freshness}</div>
        {(page > 1 ? null : Leading(standing, links))}
        {Html.If(standing.Analyses.Count > 0, Parts.Card(
            "Analyses, nearest to a threshold first",
            Pager.Of(standing.Analyses, page, analyses => AnswerSections.Analyses(analyses, links))))}
        """;

    private static Html Leading(Standing standing, Links links)
    {
        if (standing.Analyses is not [{ Nearest: { } check, Analysis: var analysis }, ..])
            return Html.Empty;
        return $"""
            <h2 class="about">In focus: {links.To(analysis.Key)}</h2>
            <div class="columns">{Parts.Card(
                "Evidence over the looks",
                BoundaryPlot.Of(standing, analysis.Key, check.Name)
            )}
            {ResultSections.Effects(analysis, analysis.Better)}</div>
            """;
    }
}
