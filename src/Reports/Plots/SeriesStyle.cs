namespace TrialMonitor.Reports;

internal enum SeriesStyle
{
    Line,
    Markers,

    /// <summary>A line with the region under it shaded.</summary>
    Boundary,
}
