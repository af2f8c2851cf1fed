namespace TrialMonitor.Reports;

/// <summary>Where a section's links lead: to other pages in the dashboard, and to other parts of the file in a report.</summary>
internal sealed record Links(Func<AnalysisKey, string?> Analysis, Func<Alert, string?> Alert)
{
    public Html To(AnalysisKey key) => Link(Analysis(key), Verdicts.Name(key));

    public static Html Link(string? address, string text) =>
        address is null ? (Html)$"{text}" : $"""<a href="{address}">{text}</a>""";
}
