using TrialMonitor.Ingest;
using TrialMonitor.Live;

namespace TrialMonitor.Hosting;

/// <summary>Reads the plans that the settings name.</summary>
internal static class PlanFiles
{
    /// <exception cref="UnusableInputException">Not one plan can be read.</exception>
    public static PlanSet Load(ServiceOptions options)
    {
        var plans = new List<SourcedPlan>();
        var errors = new List<string>();
        foreach (var file in FilesAt(options.Plans))
        {
            try
            {
                plans.Add(new SourcedPlan(PlanFile.Load(file, options.Limits), file));
            }
            catch (UnusableInputException error)
            {
                errors.Add(error.Message);
            }
            catch (IOException error)
            {
                errors.Add($"{file}: {error.Message}");
            }
        }

        if (plans.Count == 0)
            throw new UnusableInputException(string.Join('\n', errors));
        var skipped = options.SkipTrials?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        return new PlanSet(plans) { Errors = errors, Skipped = skipped };
    }

    /// <param name="path">A plan, or a folder whose .yaml and .yml files are all plans.</param>
    private static List<string> FilesAt(string? path)
    {
        if (path is null)
            throw new UnusableInputException("Say which trials to monitor: --plans FILE_OR_DIR.");
        if (!Directory.Exists(path))
            return [path];

        // The default options skip hidden files, such as an editor's and those of a Kubernetes volume.
        var files = Directory
            .GetFiles(path, "*", new EnumerationOptions())
            .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml")
            .Order(StringComparer.Ordinal)
            .ToList();
        if (files.Count == 0)
            throw new UnusableInputException($"{path}: the folder holds no plan (.yaml or .yml).");
        return files;
    }
}
