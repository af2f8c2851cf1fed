namespace TrialMonitor.Tests;

/// <summary>Files of this checkout, and the reference data that lives outside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A file of the reference folder. Skips the test, or fails it in CI, when the folder is absent.</summary>
    public static string Reference(string relativePath)
    {
        var folder = Path.GetFullPath(
            Environment.GetEnvironmentVariable("TRIALMONITOR_REFERENCE_DATA") ?? "../shared",
            Root
        );
        Prerequisite.Require(
            System.IO.File.Exists(Path.Combine(folder, "reference", "cases.json")),
            $"No reference data in {folder}. Set TRIALMONITOR_REFERENCE_DATA to its folder."
        );
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "TrialMonitor.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        return folder.FullName;
    }
}
