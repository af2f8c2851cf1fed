using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>Tells tables from logs by their content, since a pipe has no name and both may be JSON Lines.</summary>
internal static partial class InputKinds
{
    /// <param name="plan">If it has no <c>table</c>, JSON Lines are events however malformed they are.</param>
    public static InputKind Of(InputFile file, Plan? plan = null)
    {
        if (TableReader.IsBinary(file.Head))
            return InputKind.Table;

        var text = file.HeadText.TrimStart();
        if (text == "")
            return plan is { Table: null } || LogName().IsMatch(file.Name) ? InputKind.EventLog : InputKind.Table;

        if (!text.Contains('{'))
            return InputKind.Table;

        var lines = text.Split('\n', '\r');
        if (lines[0].StartsWith('{') && lines[0].Contains("\"journal_format\"", StringComparison.Ordinal))
            return InputKind.Journal;
        if (DatasetJsonKey().IsMatch(text))
            return InputKind.Table;

        var hasEvents = lines.Any(line =>
            EventOnlyKey().IsMatch(line) || (EventType().IsMatch(line) && PatientKey().IsMatch(line))
        );
        var cannotBeTable = plan is { Table: null } && lines.Any(line => line.StartsWith('{'));
        return hasEvents || cannotBeTable ? InputKind.EventLog : InputKind.Table;
    }

    /// <summary>Read as a table, a log would lose its corrections and retractions.</summary>
    public static void RequireTable(InputFile file)
    {
        if (Of(file) != InputKind.Table && !string.IsNullOrWhiteSpace(file.HeadText))
            throw new UnusableInputException(
                $"{file.Name}: this is an event log or a journal, not a table; 'replay' reads those"
            );
    }

    /// <summary>Only a name can tell a log that has no events yet from an export that failed.</summary>
    [GeneratedRegex(@"\.(jsonl|ndjson|log)(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LogName();

    [GeneratedRegex("""\A\{\s*"(datasetJSON\w+|itemGroupOID|columns)"\s*:""")]
    private static partial Regex DatasetJsonKey();

    [GeneratedRegex("""(?<!")"specversion"\s*:|(?<!")"(outcomes|baseline)"\s*:\s*\{""")]
    private static partial Regex EventOnlyKey();

    [GeneratedRegex("""(?<!")"type"\s*:\s*"\s*(?i:enrolled|outcome|correction|withdrawal|retraction)\b""")]
    private static partial Regex EventType();

    [GeneratedRegex("""(?<!")"patient"\s*:""")]
    private static partial Regex PatientKey();
}
