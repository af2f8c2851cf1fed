using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>Reports and tables to keep.</summary>
internal static class Downloads
{
    public static IResult Show(PageRequest visit)
    {
        var looks = Html.Each(visit.Read("the list of reports").Looks.Index().Reverse(), look =>
            Forms.Option(
                $"{look.Index + 1}",
                $"Look {look.Item.Item.Number} of {look.Item.Item.Endpoint}",
                chosen: null
            )
        );
        return visit.Page(
            "/reports",
            "Reports",
            $"""
            <div class="columns">{Parts.Card("For a meeting", $"""
                <p>Each report is one file, which opens in any browser and prints to PDF. The closed report holds results by arm
                and is for the board alone. The open report holds pooled counts, and may go to the sponsor.</p>
                <form action="{visit.Url("/reports/closed")}"><label for="look">As the trial stood at</label>
                <select id="look" name="look"><option value="now">The present</option>{looks}</select>
                <p class="actions"><button>Download the closed report</button>
                <button class="quiet" formaction="{visit.Url("/reports/open")}">Download the open report</button></p></form>
                """)}
            {Parts.Card("For further analysis", $"""
                <p>Every look’s results as CSV, at full precision. These are closed data.</p>
                <ul><li>{Link("looks")}: each analysis against each threshold</li><li>{Link("strata")}: cell sizes and effects</li>
                <li>{Link("pairs")}: U for each pair of strata</li></ul>
                """)}</div>
            """
        );

        Html Link(string table) => Links.Link(visit.Url($"/reports/{table}.csv"), $"{table}.csv");
    }

    public static IResult ClosedReport(PageRequest visit, string? look)
    {
        var place = PlaceOf(look);
        var history = visit.Read(place is null ? "the closed report" : $"the closed report of look {place}");
        return Report(
            visit,
            "closed",
            place,
            TrialReport.Closed(place is { } past ? history.At(visit, past) : history.Now(visit))
        );
    }

    public static IResult OpenReport(PageRequest visit, string? look)
    {
        if (PlaceOf(look) is not { } place)
            return Report(visit, "open", null, TrialReport.Open(visit.Accrual(), visit.Plan().Hash));

        // Which looks exist is closed: an extra one may be the answer to an alert.
        visit.Caller.Require(Role.Dsmb, Role.Statistician);
        var then = visit.Read($"the open report of look {place}").At(visit, place);
        return Report(visit, "open", place, TrialReport.Open(then.Accrual, then.Plan.Hash));
    }

    public static IResult Csv(PageRequest visit, string table)
    {
        var csv = ResultsCsv.All.FirstOrDefault(one => one.Name == table)
            ?? throw PageRequest.NotFound("There is no such table.");
        visit.Audit($"{table}.csv");
        return TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", FileName(visit, $"{table}.csv"));

        async Task WriteAsync(Stream body)
        {
            foreach (
                var text in visit
                    .Store.Findings.All<Look>(visit.Trial)
                    .Select(look => csv.Lines(look.Read()))
                    .Prepend(csv.Header)
            )
                await body.WriteAsync(Encoding.UTF8.GetBytes(text), visit.Context.RequestAborted);
        }
    }

    private static int? PlaceOf(string? look) =>
        look is null or "now" ? null
        : int.TryParse(look, out var place) ? place
        : throw new UnusableInputException("look: it must be a number.");

    private static FileContentHttpResult Report(PageRequest visit, string kind, int? place, string html) =>
        TypedResults.File(
            Encoding.UTF8.GetBytes(html),
            "text/html; charset=utf-8",
            FileName(visit, $"{kind}-report{(place is null ? "" : $"-look-{place}")}.html")
        );

    private static string FileName(PageRequest visit, string ending) =>
        $"{string.Concat(visit.Trial.Name.Select(c => char.IsLetterOrDigit(c) ? c : '-')).Trim('-')}-{ending}";
}
