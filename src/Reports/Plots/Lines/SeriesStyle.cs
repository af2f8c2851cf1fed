namespace TrialMonitor.Reports;

public enum SeriesStyle
{
    Line,
    Markers,

    /// <summary>A line with the region under it shaded.</summary>
    Boundary,
}
