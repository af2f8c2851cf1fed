namespace TrialMonitor.Simulation;

internal sealed record PlotLine(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    public LineKind Kind { get; init; }

    /// <summary>The lines of one group share a colour. By default each line has its own.</summary>
    public int? Group { get; init; }

    /// <summary>Half the height of each point's error bar, if there are any.</summary>
    public IReadOnlyList<double> Margins { get; init; } = [];
}
