using System.CommandLine;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

/// <summary>The options by which a command without a plan is told who the patient is, and what is missing.</summary>
internal sealed class CodeOptions
{
    private readonly Option<string[]> patient = new("--patient")
    {
        HelpName = "COL",
        Description = "The column of patients, or none. Repeats, as for a site and an id [default: guessed]",
    };
    private readonly Option<string[]> missing = new("--missing") { HelpName = "V" };
    private readonly Option<string[]> notMissing = new("--not-missing")
    {
        HelpName = "COL=V",
        Description = "A label such as NA that is a real value in this column. Repeats",
    };

    /// <param name="bareCodeMeans">What a code without a column marks as missing.</param>
    public CodeOptions(Command command, string bareCodeMeans)
    {
        missing.Description = $"A code for a missing {bareCodeMeans}; COL=V for a code in any one column. Repeats";
        command.Add(patient);
        command.Add(missing);
        command.Add(notMissing);
    }

    public TableMapping Mapping(ParseResult parsed) =>
        new()
        {
            PatientColumns = parsed.GetValue(patient) ?? [],
            Missing =
            [
                .. (parsed.GetValue(missing) ?? []).Where(NamesColumn).Select(code => ColumnValue(missing, code)),
            ],
            NotMissing = [.. (parsed.GetValue(notMissing) ?? []).Select(label => ColumnValue(notMissing, label))],
        };

    public IReadOnlyList<string> BareCodes(ParseResult parsed) =>
        [.. (parsed.GetValue(missing) ?? []).Where(code => !NamesColumn(code))];

    /// <exception cref="UnusableInputException">The text is not COL=V.</exception>
    public static RowFilter ColumnValue(Option option, string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts.Length < 2 || parts[0] == "")
            throw new UnusableInputException(
                $"{option.Name}: expected a column and a value, such as \"AVISIT=Week 24\", not {Phrases.Quote(text)}"
            );
        return new RowFilter(parts[0], parts[1]);
    }

    /// <summary>In a code such as &lt;=5 the sign is part of the code.</summary>
    private static bool NamesColumn(string code) =>
        code.Contains('=') && code.Split('=')[0].Trim() is not ("" or "<" or ">");
}
