namespace TrialMonitor.Benchmarks;

/// <summary>Public trial data and other software, which live outside the checkout.</summary>
internal static class ReferenceFolder
{
    private const string Variable = "TRIALMONITOR_REFERENCE_DATA";

    public static string File(string relativePath)
    {
        var folder = Path.GetFullPath(
            Environment.GetEnvironmentVariable(Variable) ?? "../shared",
            Checkout.Current.Root
        );
        var path = Path.Combine(folder, relativePath);
        if (!System.IO.File.Exists(path))
            throw new MeasurementException($"This row needs {path}. Set {Variable} to the reference folder.");
        return path;
    }
}
