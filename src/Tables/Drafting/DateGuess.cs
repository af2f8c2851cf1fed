using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// The columns that date enrolments and outcomes. A column whose dates cannot be read is not drafted.
/// </summary>
internal sealed partial class DateGuess
{
    private readonly DraftSource source;
    private readonly TableOptions options;

    public DateGuess(DraftSource source, IReadOnlyList<EndpointGuess> endpoints, TableOptions options)
    {
        this.source = source;
        this.options = options;
        var dated = source.Free.Where(column => column.IsDates && !NeverAnOutcomeDate().IsMatch(column.Name)).ToList();
        var starts = dated.FindAll(column => EnrolmentName().IsMatch(column.Name));
        var start = Named(starts, "randdt", "startdt") ?? starts.MinBy(column => Labels.Same(column.Name, "TRTSDT"));
        if (endpoints.Any(endpoint => endpoint.TimeToEvent is not null))
            start = Named(starts, "startdt") ?? start;
        Enrolled = IfReadable(start, "enrolled");

        var rows = endpoints[0].Rows;
        var others = dated
            .Except(starts)
            .Where(column =>
                2 * rows.Count(row => column.Column.Peek(row).Text != "") > rows.Count || column.IsPerPatient
            )
            .ToList();
        var end = Named(others, "adt", "adtm");
        if (endpoints[0].TimeToEvent is null)
            end ??= Named(others, "visitdate", "date", "time")
                ?? others.Find(column => DateName().IsMatch(column.Name));
        else if (Enrolled is null)
            end ??= others.Find(column => EndName().IsMatch(column.Name));
        Time = IfReadable(end, "time");
    }

    public string? Enrolled { get; }

    public string? Time { get; }

    public bool HasPartialDates { get; private set; }

    private static ColumnProfile? Named(List<ColumnProfile> columns, params string[] names) =>
        KnownColumns.First(columns.Select(column => column.Name), names) is { } name
            ? columns.Find(column => column.Name == name)
            : null;

    private string? IfReadable(ColumnProfile? column, string key)
    {
        if (column is null)
            return null;
        try
        {
            var dates = new DateColumn(column.Column, options with { PartialDates = PartialDates.Undated });
            foreach (var row in source.Columns.Table.Rows)
                dates.Read(row);
        }
        catch (UnusableInputException unreadable)
        {
            source.Doubts.Add($"The draft has no '{key}'. {unreadable.Message}.");
            return null;
        }

        HasPartialDates |= column.Levels.Any(text => !DateColumn.LooksLikeDate(text) && DateColumn.IsPartial(text));
        return source.Take(column).Name;
    }

    [GeneratedRegex("^(rand|trtsdt)|random|enrol|entry|inclusion|start", RegexOptions.IgnoreCase)]
    private static partial Regex EnrolmentName();

    [GeneratedRegex("birth|brth|dob|diagnos|onset|export", RegexOptions.IgnoreCase)]
    private static partial Regex NeverAnOutcomeDate();

    [GeneratedRegex("date", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    [GeneratedRegex("last|end|exit", RegexOptions.IgnoreCase)]
    private static partial Regex EndName();
}
