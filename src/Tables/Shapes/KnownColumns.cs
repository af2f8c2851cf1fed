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

    private static readonly string[] ArmNames =
    [
        "trtp",
        "trt01p",
        "arm",
        "trta",
        "trt01a",
        "arms",
        "treatment",
        "trt",
        "treat",
        "group",
        "rx",
    ];

    private static readonly string[] SiteNames =
    [
        "site",
        "siteid",
        "siteno",
        "sitenumber",
        "centre",
        "center",
        "centreid",
        "centerid",
        "clinic",
        "hospital",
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

    public static string? Arm(IEnumerable<string> columns) => First(columns, ArmNames);

    public static string? Site(Table table) => First(table.Columns, SiteNames);

    /// <summary>A name's words in lower case: os_months, OsMonths and "OS (months)" all give os and months.</summary>
    public static string[] Words(string name)
    {
        var spaced = new System.Text.StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsLower(name[i - 1]) && char.IsUpper(name[i]))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The columns that may tell a patient's rows apart, likeliest first.</summary>
    public static IEnumerable<string> Selectors(Table table) =>
        All(table.Columns, SelectorNames).Union(table.Columns.Where(name => Occasion().IsMatch(name)));

    /// <param name="names">In lower case without punctuation, best first.</param>
    public static string? First(IEnumerable<string> columns, params string[] names) =>
        All(columns, names).FirstOrDefault();

    public static IEnumerable<string> All(IEnumerable<string> columns, params string[] names) =>
        names.SelectMany(name => columns.Where(column => Bare(column) == name));

    public static string Bare(string column) => string.Concat(column.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("visit|week|month|period|timepoint|param|test", RegexOptions.IgnoreCase)]
    private static partial Regex Occasion();
}
