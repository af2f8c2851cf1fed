namespace TrialMonitor.Simulation;

/// <summary>What a plot of percentages shows. How it is drawn is left to whoever writes the report.</summary>
internal sealed record PagePlot(string Title, string XLabel, string YLabel, IReadOnlyList<PlotLine> Lines)
{
    public bool LogarithmicX { get; init; }

    /// <summary>Whether the vertical axis runs to 100%, and not just to the highest point.</summary>
    public bool FullHeight { get; init; }
}
