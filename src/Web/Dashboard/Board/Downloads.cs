using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Reports and tables to keep.</summary>
internal static class Downloads
{
    public static IResult Closed(PageRequest request, TrialRecords records, string? look)
    {
        var place = PlaceOf(look);
        var history = records.Read(request, place is null ? "the closed report" : $"the closed report of look {place}");
        return Report(request, "closed", place, ClosedReport.Of(records.StandingAt(request.Trial, history, place)));
    }

    public static IResult Open(PageRequest request, TrialRecords records, string? look)
    {
        var trial = request.Trial;
        if (PlaceOf(look) is not { } place)
            return Report(request, "open", null, OpenReport.Of(records.Accrual(trial), records.Plan(trial)));

        // Which looks exist is closed, since an extra one may answer an alert. So this refuses a sponsor.
        var history = records.Read(request, $"the open report of look {place}");
        var then = records.StandingAt(trial, history, place);
        return Report(request, "open", place, OpenReport.Of(then.Accrual, then.Plan));
    }

    public static IResult Csv(PageRequest request, TrialRecords records, Store store, string table)
    {
        var csv = ResultsCsv.All.FirstOrDefault(one => one.Name == table)
            ?? throw PageRequest.NotFound("There is no such table.");
        records.Audit(request, $"{table}.csv");
        var voided = records.Voided(request.Trial);
        var looks = store
            .Findings.All<Look>(request.Trial)
            .Select(recorded => recorded.Read())
            .Select(look => csv.Lines(look, isVoid: voided.ReasonFor(look.Endpoint, look.Number) is not null));
        return TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", FileName(request, $"{table}.csv"));

        async Task WriteAsync(Stream body)
        {
            foreach (var text in looks.Prepend(csv.Header))
                await body.WriteAsync(Encoding.UTF8.GetBytes(text), request.Context.RequestAborted);
        }
    }

    private static int? PlaceOf(string? look)
    {
        if (look is null or "now")
            return null;
        return int.TryParse(look, out var place)
            ? place
            : throw new UnusableInputException("look: it must be a number.");
    }

    private static FileContentHttpResult Report(PageRequest request, string kind, int? place, string html)
    {
        var name = place is null ? $"{kind}-report.html" : $"{kind}-report-look-{place}.html";
        return TypedResults.File(Encoding.UTF8.GetBytes(html), "text/html; charset=utf-8", FileName(request, name));
    }

    private static string FileName(PageRequest request, string ending) =>
        $"{string.Concat(request.Trial.Name.Select(c => char.IsLetterOrDigit(c) ? c : '-')).Trim('-')}-{ending}";
}
