using System.Text.RegularExpressions;
using TrialMonitor.Simulation;

namespace TrialMonitor.Output;

/// <summary>Prints a simulation study's text and tables.</summary>
internal static partial class TerminalStudy
{
    public static void Write(TextWriter output, StudyPage page)
    {
        output.WriteLine(TextTable.Printable($"{page.Title}: {page.Subtitle}"));
        foreach (var section in page.Sections)
            Write(output, section);
    }

    private static void Write(TextWriter output, PageSection section)
    {
        output.WriteLine();
        output.WriteLine(section.Title);
        foreach (Match line in WrappedLine().Matches(TextTable.Printable(section.Text ?? "")))
            output.WriteLine($"  {line.Value}");

        var width = section.Facts.Select(fact => fact.Term.Length).DefaultIfEmpty().Max();
        foreach (var (term, value) in section.Facts)
            output.WriteLine(TextTable.Printable($"  {term.PadRight(width)}  {value}"));

        if (section.Table is null)
            return;
        var table = new TextTable(section.Table.Headings);
        foreach (var row in section.Table.Rows)
            table.Row(row);
        output.WriteLine();
        table.WriteTo(output);
    }

    /// <summary>As many whole words as fit in 110 columns, or one longer word.</summary>
    [GeneratedRegex(@"\S.{0,109}(?= |$)|\S+")]
    private static partial Regex WrappedLine();
}
