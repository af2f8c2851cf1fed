using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>One analysis in full, now or at a past look.</summary>
public sealed partial class AnalysisPage
{
    private Standing Standing { get; init; } = null!;
    private AnalysisStanding Shown { get; init; } = null!;
    private int? Place { get; init; }

    internal static IResult Show(
        PageRequest request,
        TrialRecords records,
        string endpoint,
        string subgroup,
        string treatment,
        int? look
    )
    {
        var key = new AnalysisKey(endpoint, subgroup, treatment);
        var when = look is null ? "" : $", at look {look}";
        var history = records.Read(request, $"the analysis of {endpoint} by {subgroup}, {treatment}{when}");
        var standing = records.StandingAt(request.Trial, history, look);
        var shown = standing.Analyses.FirstOrDefault(one => one.Analysis.Key == key)
            ?? throw PageRequest.NotFound("No look has such an analysis.");
        return new AnalysisPage
        {
            Request = request,
            Standing = standing,
            Shown = shown,
            Place = look,
        };
    }
}
