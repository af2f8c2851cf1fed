namespace TrialMonitor.Reports;

/// <summary>Where links lead: to other pages in the dashboard, and to other parts of the file in a report.</summary>
public sealed class Links
{
    internal Links(Func<AnalysisKey, string?> analysis, Func<Alert, string?> alert)
    {
        Analysis = analysis;
        Alert = alert;
    }

    internal Func<AnalysisKey, string?> Analysis { get; }
    internal Func<Alert, string?> Alert { get; }
}
