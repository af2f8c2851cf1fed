using TrialMonitor.Output;

namespace TrialMonitor.Simulating;

/// <summary>The report and the folder of plots that a study was asked to write, if it was.</summary>
internal sealed class StudyFiles(string? report, string? plots)
{
    /// <summary>Finds out that a path is unusable before the study has run for an hour. Older files stay as they are.</summary>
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
            OutputFile.Write(report, page.ToHtml());
        if (plots is null)
            return;
        foreach (var chart in page.Sections.SelectMany(section => section.Charts))
            OutputFile.Write(
                Path.Combine(plots, chart.Title.ToLowerInvariant().Replace(' ', '-') + ".svg"),
                chart.ToSvg()
            );
    }
}
