namespace TrialMonitor.Reports;

public sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>By default each series of a chart gets the next pen.</summary>
    public Pen? Pen { get; init; }

    public SeriesStyle Style { get; init; }

    /// <summary>Half the height of each point's error bar, if there are any.</summary>
    public IReadOnlyList<double> Margins { get; init; } = [];
}
