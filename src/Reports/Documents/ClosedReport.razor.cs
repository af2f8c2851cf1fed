namespace TrialMonitor.Reports;

/// <summary>
/// A trial's results by arm, for the board. Its first page stands alone, and details follow. Equal input gives an equal
/// file.
/// </summary>
public sealed partial class ClosedReport
{
    private const int MostAnalysesInDetail = 40;
    private const int MostRejectionsListed = 20;

    // What fits on the first page beside the answer.
    private const int MostRowsUpFront = 20;
    private const int MostPointsUpFront = 6;

    private ClosedReport(Standing standing, Summary? summary)
    {
        Standing = standing;
        Summary = summary;
        Forests = Forest.All(standing, summary);
        Opening = Forests.FirstOrDefault()?.Shortened(MostRowsUpFront, standing);
        Chapters = ChaptersOf(Forests, standing);
        var anchors = Chapters.Index().ToDictionary(entry => entry.Item.View.Analysis!.Key, entry => entry.Index);
        Links = new Links(key => anchors.TryGetValue(key, out var index) ? "#" + Anchor(index) : null, _ => null);
    }

    private Standing Standing { get; }
    private Summary? Summary { get; }
    private List<Forest> Forests { get; }
    private List<ForestFactor> Chapters { get; }
    private Links Links { get; }
    private ReportOptions Options { get; init; } = new();
    private IReadOnlyList<Rejection> Rejections { get; init; } = [];

    /// <summary>The first page's plot, which leaves out factors if it must.</summary>
    private Forest? Opening { get; }

    private List<Forest> LaterForests => Forests.FindAll(forest => forest != Opening);
    private int AnalysisCount => Forests.Sum(forest => forest.Factors.Count);
    private string Marking => Standing.VoidReason is null ? Sheet.Confidential : $"{Sheet.Confidential} · Void look";

    private string Subtitle =>
        $"Does a treatment’s effect differ between subgroups? {Prose.Count(Standing.Accrual.Enrolled, "patient")}"
        + (Standing.Accrual.Cutoff is { } cutoff ? $", with data up to {Prose.Date(cutoff)}." : ".");

    private string WhatFollows
    {
        get
        {
            var shortened =
                Opening == Forests[0]
                    ? ""
                    : $"These are the {Opening!.Factors.Count} of {Forests[0].Factors.Count} factors nearest to a "
                        + "threshold. The whole plot follows. ";
            var others = Prose.Count(Forests.Count - 1, "other plot follows", "other plots follow");
            return Forests.Count == 1 ? shortened : $"{shortened}Each endpoint and treatment has its plot: {others}.";
        }
    }

    private List<string> ReaderWarning =>
        Options.Notes.Count == 0 ? [] : ["Reading the data file took assumptions. See “How the file was read”."];

    private bool OverflowsTheFirstPage =>
        MonitorLimits.Others(Standing).Count + ReaderWarning.Count > MostPointsUpFront
        || LatestChanges.Of(Standing, Opening).Count > MostPointsUpFront;

    /// <summary>Whether the test on all the data says anything that the looks do not.</summary>
    private bool HasDataBeyondTheLooks
    {
        get
        {
            var atLooks = Standing.Analyses.ToDictionary(one => one.Analysis.Key, one => one.Analysis);
            return (Summary?.Analyses ?? []).Any(all =>
                !atLooks.TryGetValue(all.Key, out var atLook) || atLook.Patients != all.Patients || atLook.P != all.P
            );
        }
    }

    /// <param name="summary">The test on all the data, which stands in for any endpoint that has had no look.</param>
    internal static string Of(
        Standing standing,
        ReportOptions? options = null,
        Summary? summary = null,
        IReadOnlyList<Rejection>? rejections = null
    ) => new ClosedReport(standing, summary) { Options = options ?? new(), Rejections = rejections ?? [] }.Render();

    private static string Anchor(int chapter) => $"analysis-{chapter + 1}";

    /// <summary>The analyses nearest to a threshold, in the order of the plots.</summary>
    private static List<ForestFactor> ChaptersOf(List<Forest> forests, Standing standing)
    {
        var all = forests.SelectMany(forest => forest.Factors).ToList();
        var chosen = standing
            .Analyses.Select(one => one.Analysis.Key)
            .Union(all.Select(factor => factor.View.Analysis!.Key))
            .Take(MostAnalysesInDetail)
            .ToHashSet();
        return all.FindAll(factor => chosen.Contains(factor.View.Analysis!.Key));
    }
}
