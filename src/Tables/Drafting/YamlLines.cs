using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>YAML for a person to edit, with its comments in one column.</summary>
internal sealed partial class YamlLines
{
    private const int CommentColumn = 34;

    private readonly List<string> lines = [];

    public void Add(string line = "", string? comment = null) =>
        lines.Add(comment is null ? line : $"{line.PadRight(CommentColumn - 1)} # {comment}");

    /// <summary>Adds nothing if there is no value.</summary>
    /// <param name="key">With its indentation.</param>
    public void AddText(string key, string? value, string? comment = null)
    {
        if (!string.IsNullOrWhiteSpace(value))
            Add($"{key}: {Text(value)}", comment);
    }

    /// <summary>Adds nothing if there are no items.</summary>
    public void AddList(string key, IReadOnlyList<string> items, string? comment = null)
    {
        if (items.Count > 0)
            Add($"{key}: {List(items)}", comment);
    }

    /// <summary>A comment line that lists what else could have been chosen, if anything.</summary>
    public void AddOthers(string lead, IEnumerable<string> names)
    {
        var list = Phrases.List(names.Select(Phrases.Plain), most: 10);
        if (list != "")
            Add($"{lead}: {list}");
    }

    public override string ToString() => string.Join('\n', lines) + "\n";

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Text))}]";

    public static string OneOrList(IReadOnlyList<string> items) => items.Count == 1 ? Text(items[0]) : List(items);

    /// <summary>Quotes whatever a YAML parser could take for other than this text.</summary>
    public static string Text(string text) =>
        NeedsNoQuotes().IsMatch(text) ? text : $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            _ when char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' => $"\\u{(int)c:X4}",
            _ => $"{c}",
        };

    [GeneratedRegex(
        @"\A(?!(null|true|false|yes|no|on|off|y|n)\z)\p{L}[\p{L}0-9_. -]*(?<! )\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NeedsNoQuotes();
}
