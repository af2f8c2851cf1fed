using Spectre.Console;

namespace TrialMonitor.Output;

/// <summary>Aligned columns for a terminal or a pipe. Cells are shown as text, whatever they hold.</summary>
internal sealed class TextTable
{
    private readonly Table table = new Table().Border(TableBorder.None);

    /// <param name="headings">A heading that starts with '&gt;' aligns its column to the right.</param>
    public TextTable(params IEnumerable<string> headings)
    {
        foreach (var heading in headings)
        {
            var isRight = heading.StartsWith('>');
            table.AddColumn(
                new TableColumn(new Text(Printable(isRight ? heading[1..] : heading)))
                {
                    Alignment = isRight ? Justify.Right : Justify.Left,
                    NoWrap = true,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }
    }

    /// <summary>Users' text without the control characters that could move the cursor or forge a line.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    /// <summary>A row may have fewer cells than the table has columns.</summary>
    public TextTable Row(params IEnumerable<object?> cells)
    {
        table.AddRow(cells.Select(cell => new Text(Printable(FormattableString.Invariant($"{cell}")))));
        return this;
    }

    public void WriteTo(TextWriter output)
    {
        using var buffer = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(buffer),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 10_000;
        console.Write(table);
        foreach (var line in buffer.ToString().AsSpan().TrimEnd().EnumerateLines())
            output.WriteLine($"  {line.TrimEnd()}");
    }
}
