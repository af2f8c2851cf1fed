namespace TrialMonitor.Reports;

/// <summary>A trial's results by arm, for the board. Equal input gives an equal file.</summary>
public sealed partial class ClosedReport
{
    private const int MostAnalysesInDetail = 40;
    private const int MostRejectionsListed = 20;

    private Standing Standing { get; init; } = null!;
    private bool PostHoc { get; init; }
    private Summary? Summary { get; init; }
    private IReadOnlyList<Rejection> Rejections { get; init; } = [];
    private List<Chapter> Chapters { get; init; } = [];
    private Links Links { get; init; } = null!;

    /// <param name="summary">The test on all the data, which is detailed for any analysis that has had no look.</param>
    internal static string Of(
        Standing standing,
        bool postHoc = false,
        Summary? summary = null,
        IReadOnlyList<Rejection>? rejections = null
    )
    {
        var chapters = ChaptersOf(standing, summary);
        var anchors = chapters
            .Take(MostAnalysesInDetail)
            .ToDictionary(chapter => chapter.Analysis.Key, chapter => "#" + chapter.Anchor);
        var report = new ClosedReport
        {
            Standing = standing,
            PostHoc = postHoc,
            Summary = summary,
            Rejections = rejections ?? [],
            Chapters = chapters,
            Links = new Links(key => anchors.GetValueOrDefault(key), _ => null),
        };
        return report.Render();
    }

    private static List<Chapter> ChaptersOf(Standing standing, Summary? summary)
    {
        var chapters = new List<Chapter>();
        foreach (var one in standing.Analyses)
            Add(one.Analysis, Verdicts.Basis(one.Look, standing.Plan));

        var lookedAt = standing.Analyses.Select(one => one.Analysis.Key).ToHashSet();
        foreach (var analysis in (summary?.Analyses ?? []).Where(analysis => !lookedAt.Contains(analysis.Key)))
            Add(analysis, "All the data, compared with no threshold");
        return chapters;

        void Add(Analysis analysis, string basis) =>
            chapters.Add(new Chapter(analysis, basis, $"analysis-{chapters.Count + 1}"));
    }

    /// <param name="Basis">Which data it rests on.</param>
    private sealed record Chapter(Analysis Analysis, string Basis, string Anchor);
}
