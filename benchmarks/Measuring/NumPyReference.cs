using System.Text.Json;

namespace TrialMonitor.Benchmarks;

/// <summary>The independent NumPy implementation in the reference folder, which times itself.</summary>
internal static class NumPyReference
{
    /// <summary>The reference's own medians of five runs, for three strata at nine decimals.</summary>
    public static (TimeSpan Exact, TimeSpan PaperSampling) Times(int perCell)
    {
        var script = ReferenceFolder.File("reference/reference.py");
        var run = TimedProcess.Run([Python(), script, "time", "--per-cell", $"{perCell}", "--strata", "3"]);
        var times = JsonElement.Parse(run.Output);
        return (Read("exact_numpy_ms"), Read("paper_sampling_ms"));

        TimeSpan Read(string name) => TimeSpan.FromMilliseconds(times.GetProperty(name).GetDouble());
    }

    /// <summary>A distribution installs NumPy for its own Python, which may not be the first on the path.</summary>
    private static string Python() =>
        Environment.GetEnvironmentVariable("PYTHON")
        ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
}
