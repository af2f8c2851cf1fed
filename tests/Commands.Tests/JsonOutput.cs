using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>Short ways into a command's JSON output.</summary>
internal static class JsonOutput
{
    public static List<JsonElement> OfKind(this CommandRun run, string kind) =>
        [.. run.Succeeded().JsonLines.Where(line => line.Text("kind") == kind)];

    /// <summary>The result of <c>test</c>, or an analysis in the summary of <c>replay</c>.</summary>
    public static JsonElement Result(this CommandRun run, int analysis = 0)
    {
        var last = run.Succeeded().JsonLines[^1];
        return last.TryGetProperty("analyses", out var analyses) ? analyses[analysis] : last;
    }

    /// <summary>The lines of standard error other than the account of rows.</summary>
    public static List<string> Notes(this CommandRun run) =>
        [
            .. run.Succeeded()
                .Error.Split('\n')
                .Where(line => line != "" && !line.StartsWith("Rows:", StringComparison.Ordinal)),
        ];

    public static double Number(this JsonElement json, params string[] path) =>
        path.Aggregate(json, (inner, name) => inner.GetProperty(name)).GetDouble();

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static List<JsonElement> Items(this JsonElement json, string name) =>
        [.. json.GetProperty(name).EnumerateArray()];
}
