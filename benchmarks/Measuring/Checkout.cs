using System.Reflection;

namespace TrialMonitor.Benchmarks;

/// <summary>A checkout whose release build is timed: this one, or an earlier one to compare with.</summary>
internal sealed record Checkout(string Root)
{
    private const string BaselineVariable = "TRIALMONITOR_BASELINE";
    private const string LibraryFile = "IncrementalStats.dll";

    private static readonly Assembly Self = typeof(Checkout).Assembly;

    public static Checkout Current { get; } =
        new(Self.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "Root").Value!);

    public static bool HasBaseline => Environment.GetEnvironmentVariable(BaselineVariable) is not null;

    private string BuildFolder => Path.Combine(Root, "src/TrialMonitor/bin/Release/net10.0");

    public static Checkout Baseline()
    {
        var root = Environment.GetEnvironmentVariable(BaselineVariable);
        if (root is null || !Directory.Exists(new Checkout(root).BuildFolder))
        {
            throw new MeasurementException(
                $"Set {BaselineVariable} to another checkout, and run 'dotnet build src/TrialMonitor -c Release' in it."
            );
        }

        return new Checkout(Path.GetFullPath(root));
    }

    public static void RequireReleaseBuild()
    {
        if (Self.GetCustomAttribute<AssemblyConfigurationAttribute>()?.Configuration != "Release")
            throw new MeasurementException("Run the benchmarks with -c Release.");
    }

    /// <summary>The command that runs this program again.</summary>
    public static string[] Benchmarks(params string[] arguments) => ["dotnet", Self.Location, .. arguments];

    public string[] TrialMonitor(params string[] arguments) =>
        ["dotnet", Path.Combine(BuildFolder, "trialmonitor.dll"), .. arguments];

    /// <summary>Copies this program into a new folder, with this checkout's library in place of its own.</summary>
    /// <returns>The command that runs the copy.</returns>
    public string[] BenchmarksWithOwnLibrary(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        File.Copy(Path.Combine(BuildFolder, LibraryFile), Path.Combine(folder, LibraryFile), overwrite: true);
        return ["dotnet", Path.Combine(folder, Path.GetFileName(Self.Location))];
    }

    /// <summary>Packs the tool and installs it into a new folder, as the README does.</summary>
    /// <returns>The path of the installed command.</returns>
    public string InstallTool(string folder)
    {
        var packages = Path.Combine(folder, "packages");
        TimedProcess.Run(["dotnet", "pack", Path.Combine(Root, "src/TrialMonitor"), "--output", packages]);
        TimedProcess.Run(["dotnet", "tool", "install", "trialmonitor", "--tool-path", folder, "--source", packages]);
        return Path.Combine(folder, "trialmonitor");
    }
}
