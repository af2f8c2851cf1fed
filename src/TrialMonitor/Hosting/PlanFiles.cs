using TrialMonitor.Ingest;
using TrialMonitor.Live;

namespace TrialMonitor.Hosting;

internal static class PlanFiles
{
    /// <param name="path">A plan, or a folder whose .yaml and .yml files are all plans.</param>
    public static IReadOnlyList<SourcedPlan> Load(string? path, Limits limits)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new UnusableInputException("Say which trials to monitor: --plans FILE_OR_DIR.");

        // The default options skip hidden files, such as an editor's and those of a Kubernetes volume.
        var files = Directory.Exists(path)
            ? Directory
                .GetFiles(path, "*", new EnumerationOptions())
                .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml")
                .ToArray()
            : [path];
        if (files.Length == 0)
            throw new UnusableInputException($"{path}: the folder holds no plan (.yaml or .yml).");
        return
        [
            .. files.Order(StringComparer.Ordinal).Select(file => new SourcedPlan(PlanFile.Load(file, limits), file)),
        ];
    }
}
