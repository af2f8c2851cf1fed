using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Microsoft.VisualBasic.FileIO;

namespace TrialMonitor.Tests;

/// <summary>A public trial in the reference folder, read as one case's command-line options say.</summary>
internal sealed class ReferenceTrial
{
    private static readonly ConcurrentDictionary<string, List<string[]>> Files = new();

    private readonly ILookup<string, string> _options;
    private readonly List<string[]> _rows;

    public ReferenceTrial(string name)
    {
        var cases = JsonElement.Parse(File.ReadAllText(Repository.Reference("reference/scale-cases.json")));
        var found = cases.EnumerateArray().Single(item => item.GetProperty("name").GetString() == name);
        var arguments = found.GetProperty("args").EnumerateArray().Select(argument => argument.GetString()!);
        _options = arguments.Chunk(2).ToLookup(option => option[0], option => option[1]);
        _rows = Files.GetOrAdd(found.GetProperty("file").GetString()!, ReadCsv);
        Expected = found.GetProperty("expected");
    }

    public JsonElement Expected { get; }

    public Scale Scale => Enum.Parse<Scale>(Option("--scale") ?? "additive", ignoreCase: true);

    /// <summary>Strata are numbered as the expected result lists them. A level that it leaves out comes last.</summary>
    public List<Patient> Patients()
    {
        var levels = Expected
            .GetProperty("strata")
            .EnumerateArray()
            .Select(s => s.GetProperty("name").GetString())
            .ToList();
        string[] missing = ["", "NA", .. _options["--missing"]];
        var patients = new List<Patient>();
        foreach (var row in _rows.Skip(1))
        {
            var arm = Field(row, "--arm");
            var level = Field(row, "--subgroup");
            var outcome = Field(row, "--outcome");
            var isCompared = arm == Option("--treatment") || arm == Option("--control");
            if (!isCompared || missing.Contains(level) || missing.Contains(outcome))
                continue;
            if (!levels.Contains(level))
                levels.Add(level);
            var stratum = Option("--cuts")?.Split(',').Count(cut => Number(level) > Number(cut))
                ?? levels.IndexOf(level);
            var side = arm == Option("--treatment") ? Arm.Treated : Arm.Control;
            var isEvent = _options["--event"].Contains(Field(row, "--status"));
            patients.Add(new Patient(stratum, side, Outcome(outcome), Field(row, "--within"), isEvent));
        }
        return patients;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string[]> ReadCsv(string file)
    {
        using var parser = new TextFieldParser(Repository.Reference(file)) { Delimiters = [","] };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } fields)
            rows.Add(fields);
        return rows;
    }

    private long Outcome(string text)
    {
        if (Option("--values") is not { } listed)
            return Outcomes.TryScale(text, decimals: 9, out var scaled) ? scaled : throw new FormatException(text);
        var (position, parts) = listed
            .Split(',')
            .Select(value => value.Split('='))
            .Index()
            .Single(value => value.Item[0] == text);
        return parts.Length == 2 ? (long)Number(parts[1]) : position;
    }

    private string? Option(string name) => _options[name].SingleOrDefault();

    private string Field(string[] row, string option) =>
        Option(option) is { } column ? row[Array.IndexOf(_rows[0], column)].Trim() : "";
}
