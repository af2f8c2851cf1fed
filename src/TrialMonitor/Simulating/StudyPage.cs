using System.Globalization;
using System.Text.RegularExpressions;
using TrialMonitor.Output;
using TrialMonitor.Reports;
using TrialMonitor.Simulation;

namespace TrialMonitor.Simulating;

/// <summary>A study's results for people. The terminal shows its sections, and the report adds their charts.</summary>
internal sealed record StudyPage(string Title, string Subtitle, IReadOnlyList<StudySection> Sections)
{
    public string ToHtml() => StudyReport.Of(Title, Subtitle, Sections);

    public void WriteTo(TextWriter output)
    {
        output.WriteLine(TextTable.Printable($"{Title}: {Subtitle}"));
        foreach (var section in Sections)
        {
            output.WriteLine();
            output.WriteLine(section.Title);
            foreach (var line in Wrap(section.Text ?? ""))
                output.WriteLine($"  {line}");
            var width = section.Facts.Select(fact => fact.Term.Length).DefaultIfEmpty().Max();
            foreach (var (term, value) in section.Facts)
                output.WriteLine(TextTable.Printable($"  {term.PadRight(width)}  {value}"));
            if (section.Table is { } table)
            {
                output.WriteLine();
                table.Rows.Aggregate(new TextTable(table.Headings), (shown, row) => shown.Row(row)).WriteTo(output);
            }
        }
    }

    public static string Percent(double rate) => (100 * rate).ToString("F1", CultureInfo.InvariantCulture);

    public static string Show(Share share) => $"{Percent(share.Rate)}% ± {Percent(share.Se)}";

    private static IEnumerable<string> Wrap(string text) =>
        Regex.Matches(TextTable.Printable(text), @"\S.{0,109}(?= |$)|\S+").Select(line => line.Value);
}
