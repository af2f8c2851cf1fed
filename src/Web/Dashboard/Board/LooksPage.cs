using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>Every look, newest first. Each opens as it stood.</summary>
internal static class LooksPage
{
    public static IResult Show(PageRequest visit, int? page)
    {
        var looks = visit
            .Read("the list of looks")
            .Looks.Select((look, i) => (Place: i + 1, Look: look.Item, look.RecordedAt))
            .Reverse()
            .ToList();
        var list = Pager.Of(looks, page, rows =>
            Parts.Table(
                rows,
                new("Look", row =>
                    Links.Link(visit.Url($"/looks/{row.Place}"), $"Look {row.Look.Number} of {row.Look.Endpoint}")
                ),
                new("At this look", row => Verdicts.Badge(ToneOf(row.Look))),
                new("Patients", row => $"{row.Look.Patients:N0}", Numeric: true),
                new("Data cut-off", row => $"{Parts.Time(row.Look.Cutoff)}"),
                new("Taken", row => $"{Times.Show(row.RecordedAt)}"),
                new("Trigger", row => $"{Verdicts.Of(row.Look.Trigger)}")
            )
        );
        return visit.Page(
            "/looks",
            "Looks",
            Layout.Live("looks", Parts.Card(looks.Count == 0 ? $"<p>No look has been taken yet.</p>" : list))
        );
    }

    private static Tone ToneOf(LookDigest look) =>
        look.Checks.Values.SelectMany(checks => checks).Select(Verdicts.ToneOf).DefaultIfEmpty().Max();
}
