using TrialMonitor.Reports;
using TrialMonitor.Simulation;

namespace TrialMonitor.Output;

/// <summary>The report and the folder of plots that a study was asked to write, if it was.</summary>
internal sealed class StudyFiles(string? report, string? plots)
{
    private const string Solid = "none";
    private const string Dotted = "2 3";

    /// <summary>Finds an unusable path before the study has run for an hour. Older files stay as they are.</summary>
    public static StudyFiles Prepare(string? report, string? plots)
    {
        string?[] paths = [report, plots is null ? null : Path.Combine(plots, "plot.svg")];
        foreach (var path in paths.OfType<string>().Where(path => !File.Exists(path)))
        {
            OutputFile.Write(path, "");
            File.Delete(path);
        }

        return new StudyFiles(report, plots);
    }

    public void Write(StudyPage page)
    {
        if (report is not null)
            OutputFile.Write(report, StudyReport.Of(page.Title, page.Subtitle, page.Sections.Select(ToSection)));
        if (plots is null)
            return;
        foreach (var plot in page.Sections.SelectMany(section => section.Plots))
        {
            var name = plot.Title.ToLowerInvariant().Replace(' ', '-') + ".svg";
            OutputFile.Write(Path.Combine(plots, name), ToChart(plot).ToSvg());
        }
    }

    private static StudySection ToSection(PageSection section) =>
        new(section.Title)
        {
            Text = section.Text,
            Facts = section.Facts,
            Table = section.Table is { } table ? new StudyTable(table.Headings, table.Rows) : null,
            Charts = [.. section.Plots.Select(ToChart)],
        };

    private static LineChart ToChart(PagePlot plot) =>
        new(plot.Title, plot.XLabel, plot.YLabel, [.. plot.Lines.Select(ToSeries)])
        {
            X = plot.LogarithmicX ? Axis.Over(plot.Lines[0].Points.Select(point => point.X), log: true) : null,
            Y = plot.FullHeight ? Axis.Over([0, 100]) : null,
        };

    private static Series ToSeries(PlotLine line) =>
        new(line.Name, line.Points)
        {
            Style = line.Kind == LineKind.Scatter ? SeriesStyle.Markers : SeriesStyle.Line,
            Pen = PenFor(line),
            Margins = line.Margins,
        };

    private static Pen? PenFor(PlotLine line)
    {
        if (line.Kind == LineKind.Guide)
            return new Pen(Pen.Grey, Dotted, Marker: "");
        if (line.Group is not { } group)
            return null;
        return Pen.Number(group) with { Dash = line.Kind == LineKind.Comparator ? Dotted : Solid };
    }
}
