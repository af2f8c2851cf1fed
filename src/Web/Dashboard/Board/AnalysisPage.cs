using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>One analysis in full, now or at a past look.</summary>
internal static class AnalysisPage
{
    /// <param name="look">The past look that the links keep to, if any.</param>
    public static Links LinksOf(PageRequest visit, int? look = null) =>
        new(key => Url(visit, key, look), alert => visit.Url($"/alerts/{alert.Id}"));

    public static string Url(PageRequest visit, AnalysisKey key, int? look) =>
        visit.Url(
            $"/analysis?endpoint={Uri.EscapeDataString(key.Endpoint)}&subgroup={Uri.EscapeDataString(key.Subgroup)}"
                + $"&treatment={Uri.EscapeDataString(key.Treatment)}{(look is null ? "" : $"&look={look}")}"
        );

    public static IResult Show(PageRequest visit, string endpoint, string subgroup, string treatment, int? look)
    {
        var key = new AnalysisKey(endpoint, subgroup, treatment);
        var history = visit.Read($"the analysis of {Verdicts.Name(key)}{(look is null ? "" : $", at look {look}")}");
        var standing = look is { } past ? history.At(visit, past) : history.Now(visit);
        var one = standing.Analyses.FirstOrDefault(one => one.Analysis.Key == key)
            ?? throw PageRequest.NotFound("No look has such an analysis.");
        var alerts = Html.Each(one.Alerts, alert => $"""
                {Links.Link(LinksOf(visit).Alert(alert), $"Alert from “{alert.Threshold}” at look {alert.Look}")}.{" "}
                """);
        return visit.Page(
            look is null ? "" : "/looks",
            Verdicts.Name(one.Analysis.Key),
            Layout.Live(
                "analysis",
                $"""
            <p class="subtitle">{Verdicts.Basis(one.Look, standing.Plan)}. The control is {one.Analysis.Control}.</p>
            {Html.If(look is not null, $"""
                <p class="message neutral">This is the analysis as it stood. {Links.Link(Url(visit, key, null), "See it now")}</p>
                """)}
            {Html.With(one.Nearest, check => $"""
                <p class="message {JsonFormat.Name(one.Tone)}">{Verdicts.Badge(one.Tone)} {alerts}At look {one.NearestAt}, “{check.Name}” has
                {Verdicts.Comparison(check)}.</p>
                """)}
            {ResultSections.Of(standing, one.Analysis)}
            """
            )
        );
    }
}
