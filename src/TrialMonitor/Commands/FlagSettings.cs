using System.CommandLine;
using System.Globalization;

namespace TrialMonitor.Commands;

/// <summary>Turns flags into settings: <c>--log-format</c> is <c>TrialMonitor:LogFormat</c>.</summary>
internal static class FlagSettings
{
    /// <returns>A setting for each of the flags that was given.</returns>
    public static Dictionary<string, string?> Of(ParseResult parsed, IEnumerable<Option> flags)
    {
        var settings = new Dictionary<string, string?>();
        foreach (var flag in flags)
        {
            if (parsed.GetResult(flag) is { Implicit: false } given)
                settings[KeyOf(flag.Name)] = given.Tokens.Count > 0 ? given.Tokens[^1].Value : bool.TrueString;
        }

        return settings;
    }

    private static string KeyOf(string flag) =>
        $"{SettingKeys.Section}:{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(flag).Replace("-", "")}";
}
