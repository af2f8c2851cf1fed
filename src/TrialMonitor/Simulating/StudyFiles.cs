using TrialMonitor.Monitoring;

namespace TrialMonitor.Simulating;

/// <summary>The report and the folder of plots that a study was asked to write, if it was.</summary>
internal sealed class StudyFiles(string? report, string? plots)
{
    /// <summary>Finds out that a path is unusable before the study has run for an hour. An older report stays as it is meanwhile.</summary>
    public static StudyFiles Prepare(string? report, string? plots)
    {
        Attempt("--plots", plots, folder => Directory.CreateDirectory(folder));
        Attempt("--report", report, path =>
            File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, options: File.Exists(path) ? FileOptions.None : FileOptions.DeleteOnClose).Dispose());
        return new StudyFiles(report, plots);
    }

    public void Write(StudyPage page)
    {
        Attempt("--report", report, path => File.WriteAllText(path, page.ToHtml()));
        foreach (var chart in page.Sections.SelectMany(section => section.Charts))
            Attempt("--plots", plots, folder => File.WriteAllText(Path.Combine(folder, chart.Title.ToLowerInvariant().Replace(' ', '-') + ".svg"), chart.ToSvg()));
    }

    private static void Attempt(string option, string? path, Action<string> write)
    {
        try
        {
            if (path is not null)
                write(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UnusableInputException($"{option}: cannot write to '{path}': {error.Message}", error);
        }
    }
}
