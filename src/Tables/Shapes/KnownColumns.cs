using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>The column names of ADaM, of REDCap, and of common habit.</summary>
internal static partial class KnownColumns
{
    private static readonly string[] PatientNames =
    [
        "usubjid",
        "recordid",
        "patientid",
        "subjectid",
        "participantid",
        "patient",
        "subject",
        "participant",
        "subjid",
        "patid",
        "ptid",
        "pid",
        "pidnum",
        "id",
    ];

    private static readonly string[] SelectorNames =
    [
        "paramcd",
        "avisit",
        "atpt",
        "anl01fl",
        "redcapeventname",
        "redcaprepeatinstance",
        "repeatinstance",
        "eventname",
        "visit",
    ];

    public static bool IsRedcap(Table table) =>
        First(table.Columns, "redcapeventname", "redcaprepeatinstance", "eventname", "repeatinstance") is not null;

    /// <summary>REDCap's first column is its record id, whatever a project calls it.</summary>
    public static string? Patient(Table table) =>
        table.Columns.ElementAtOrDefault(1)?.StartsWith("redcap_", StringComparison.OrdinalIgnoreCase) == true
            ? table.Columns[0]
            : First(table.Columns, PatientNames);

    /// <summary>The columns that may tell a patient's rows apart, likeliest first.</summary>
    public static IEnumerable<string> Selectors(Table table) =>
        All(table.Columns, SelectorNames).Union(table.Columns.Where(name => Occasion().IsMatch(name)));

    /// <param name="names">In lower case without punctuation, best first.</param>
    public static string? First(IEnumerable<string> columns, params string[] names) =>
        All(columns, names).FirstOrDefault();

    public static IEnumerable<string> All(IEnumerable<string> columns, params string[] names) =>
        names.SelectMany(name => columns.Where(column => Bare(column) == name));

    private static string Bare(string column) => string.Concat(column.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("visit|week|month|period|timepoint|param|test", RegexOptions.IgnoreCase)]
    private static partial Regex Occasion();
}
