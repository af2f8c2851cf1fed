using System.Text.Json;

namespace TrialMonitor.Web;

/// <summary>Words the refusal of a setting. It never holds the value, which could be a secret.</summary>
internal static class SettingError
{
    /// <param name="path">The full key. A key directly under the product's section is also named by its flag.</param>
    /// <param name="problem">A clause such as "it must be positive".</param>
    public static UnusableInputException At(string path, string problem)
    {
        var name = path;
        if (path.Split(':') is [_, var key])
            name = $"{path} or --{JsonNamingPolicy.KebabCaseLower.ConvertName(key)}";
        return new UnusableInputException($"{name}: {problem.TrimEnd('.')}.");
    }
}
