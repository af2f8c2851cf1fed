namespace TrialMonitor.Reports;

/// <summary>Lines against two axes. <see cref="Chart"/> puts one on a page.</summary>
/// <param name="Title">Heads a file of its own. On a page it is what a screen reader says.</param>
public sealed record LineChart(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>Of the plot without its labels, in pixels.</summary>
    internal const int Height = 220;

    /// <summary>By default a linear axis that holds every point.</summary>
    public Axis? X { get; init; }

    /// <summary>By default a linear axis that holds every point and zero.</summary>
    public Axis? Y { get; init; }

    /// <summary>The text of an .svg file.</summary>
    public string ToSvg() => new ChartFile { Chart = this }.Render() + "\n";

    internal Pen PenOf(int series) => Series[series].Pen ?? Pen.Number(series);
}
