namespace TrialMonitor.Reports;

/// <summary>A report of tables and charts that hold no patient's data, such as a simulation's.</summary>
internal static class StudyReport
{
    public static string Of(string title, string subtitle, IEnumerable<StudySection> sections) =>
        Document.Of(
            title,
            subtitle,
            "Simulated data",
            $"{Html.Each(sections, Section)}{Parts.Note(Document.Software)}"
        );

    private static Html Section(StudySection section) =>
        Parts.Card(
            section.Title,
            $"""
            {Html.With(section.Text, text => $"<p>{text}</p>")}{Html.If(
                section.Facts.Count > 0,
                Parts.Facts(section.Facts)
            )}
            {Html.With(section.Table, Table)}
            <div class="panels">{Html.Each(section.Charts, Figure)}</div>
            """
        );

    private static Html Figure(LineChart chart) =>
        $"<figure><figcaption><h3>{chart.Title}</h3></figcaption>{chart.ToHtml()}</figure>";

    private static Html Table(StudyTable table)
    {
        var columns = table.Headings.Select(
            (heading, i) =>
                new Column<IReadOnlyList<string>>(
                    heading,
                    row => $"{row[i]}",
                    Numeric: i > 0 && table.Rows.All(row => IsNumber(row[i]))
                )
        );
        return Parts.Table(table.Rows, [.. columns]);
    }

    private static bool IsNumber(string cell) => cell is "" or [>= '0' and <= '9' or '-' or '–', ..];
}
