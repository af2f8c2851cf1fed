using System.Reflection;
using System.Text.Json;

namespace TrialMonitor.Benchmarks;

/// <summary>The programs that are timed: the product's release build, and the reference implementation outside the checkout.</summary>
internal static class Checkout
{
    private static readonly Assembly Self = typeof(Checkout).Assembly;
    private static readonly string Root = Self.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(item => item.Key == "Root")
        .Value!;

    public static void RequireReleaseBuild()
    {
        if (Self.GetCustomAttribute<AssemblyConfigurationAttribute>()?.Configuration != "Release")
            throw new MeasurementException("Run the benchmarks with -c Release.");
    }

    public static string[] TrialMonitor(params string[] arguments) =>
        ["dotnet", Path.Combine(Root, "src/TrialMonitor/bin/Release/net10.0/trialmonitor.dll"), .. arguments];

    public static string[] Benchmarks(params string[] arguments) => ["dotnet", Self.Location, .. arguments];

    /// <summary>The reference's own medians of five runs, for three strata at nine decimals.</summary>
    public static (TimeSpan ExactNumPy, TimeSpan PaperSampling) Baselines(int perCell)
    {
        var folder = Path.GetFullPath(
            Environment.GetEnvironmentVariable("TRIALMONITOR_REFERENCE_DATA") ?? "../shared",
            Root
        );
        var script = Path.Combine(folder, "reference", "reference.py");
        if (!File.Exists(script))
            throw new MeasurementException(
                $"This row needs {script}. Set TRIALMONITOR_REFERENCE_DATA to the reference folder."
            );

        // A distribution's NumPy and SciPy are installed for its own Python, which may not be the first on the path.
        var python = Environment.GetEnvironmentVariable("PYTHON")
            ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
        var times = JsonElement.Parse(
            Child.Run([python, script, "time", "--per-cell", $"{perCell}", "--strata", "3"]).Output
        );
        return (Read("exact_numpy_ms"), Read("paper_sampling_ms"));

        TimeSpan Read(string name) => TimeSpan.FromMilliseconds(times.GetProperty(name).GetDouble());
    }
}
