using System.Globalization;
using System.Text;

namespace TrialMonitor.Output;

/// <summary>Aligned columns for a terminal or a pipe. Cells are shown as text, whatever they hold.</summary>
internal sealed class TextTable
{
    private readonly List<string> headings;
    private readonly List<List<string>> rows = [];

    /// <param name="headings">A heading that starts with '&gt;' aligns its column to the right.</param>
    public TextTable(params IEnumerable<string> headings)
    {
        this.headings = [.. headings];
        Row(this.headings.ConvertAll(heading => IsRightAligned(heading) ? heading[1..] : heading));
    }

    /// <summary>Users' text without the control characters that could move the cursor or forge a line.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    /// <summary>A row may have fewer cells than the table has columns.</summary>
    public TextTable Row(params IEnumerable<object?> cells)
    {
        rows.Add([.. cells.Select(cell => Printable(FormattableString.Invariant($"{cell}")))]);
        return this;
    }

    public void WriteTo(TextWriter output)
    {
        var widths = new int[headings.Count];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Count; column++)
                widths[column] = Math.Max(widths[column], Width(row[column]));
        }

        foreach (var row in rows)
        {
            var line = new StringBuilder();
            for (var column = 0; column < row.Count; column++)
            {
                var padding = new string(' ', widths[column] - Width(row[column]));
                line.Append("  ")
                    .Append(IsRightAligned(headings[column]) ? padding + row[column] : row[column] + padding);
            }

            output.WriteLine(line.ToString().TrimEnd());
        }
    }

    private static bool IsRightAligned(string heading) => heading.StartsWith('>');

    private static int Width(string text)
    {
        var width = 0;
        foreach (var c in text)
        {
            if (char.GetUnicodeCategory(c) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.Format))
                width += IsWide(c) ? 2 : 1;
        }

        return width;
    }

    /// <summary>Chinese, Japanese, Korean and full-width forms take two columns (Unicode Standard Annex 11).</summary>
    private static bool IsWide(char c) =>
        c
            is (>= '\u1100' and <= '\u115F')
                or (>= '\u2E80' and <= '\uD7A3')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uFF01' and <= '\uFF60');
}
