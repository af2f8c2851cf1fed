namespace TrialMonitor.Reports;

/// <summary>The small pieces that pages and reports are made of.</summary>
internal static class Parts
{
    private const int MostColumnsOnAPhone = 4;

    public static Html Card(string heading, Html content) =>
        $"""<section class="card"><h2>{heading}</h2>{content}</section>""";

    public static Html Card(Html content) => $"""<div class="card">{content}</div>""";

    public static Html Note(string text) => $"""<p class="note">{text}</p>""";

    public static Html Tile(string heading, string figure, Html detail) =>
        $"""<div class="tile"><h2>{heading}</h2><p class="figure">{figure}</p>{detail}</div>""";

    public static Html Badge(Tone tone, string text) =>
        $"""<span class="badge {JsonFormat.Name(tone)}">{Icon(tone)}{text}</span>""";

    public static Html Banner(Tone tone, string headline, Html detail) =>
        $"""<section class="banner {JsonFormat.Name(tone)}">{Icon(tone)}<div><h2>{headline}</h2>{detail}</div></section>""";

    /// <summary>Terms and their values, leaving out those that have none.</summary>
    public static Html Facts(params IEnumerable<(string Term, string? Value)> facts) =>
        $"""
            <dl class="facts">{Html.Each(facts, fact =>
                Html.With(fact.Value, value => $"<dt>{fact.Term}</dt><dd>{value}</dd>")
            )}</dl>
            """;

    /// <summary>A bar that repeats a figure given beside it.</summary>
    public static Html Meter(double share) =>
        $"""
            <svg class="meter" height="8" aria-hidden="true"><rect class="track" width="100%" height="8" rx="4"/>
            <rect width="{Math.Clamp(share, 0, 1) * 100:0.#}%" height="8" rx="4"/></svg>
            """;

    /// <summary>On a phone, each row of a wide table becomes a block of labelled lines.</summary>
    public static Html Table<T>(IEnumerable<T> rows, params Column<T>[] columns) =>
        $"""
            <table class="{(columns.Length > MostColumnsOnAPhone ? "data wide" : "data")}">
            <thead><tr>{Html.Each(columns, column =>
                $"""<th scope="col"{Alignment(column)}>{column.Heading}</th>"""
            )}</tr></thead>
            <tbody>{Html.Each(rows, row =>
                $"<tr>{Html.Each(columns, column => Cell(column, row))}</tr>\n"
            )}</tbody></table>
            """;

    public static string Count(long count, string one, string? many = null) =>
        FormattableString.Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    public static string Time(DateTimeOffset? time) => time is { } known ? Times.Show(known) : "none";

    public static Html Moment(DateTimeOffset time) => $"""<span class="unbroken">{Times.Show(time)}</span>""";

    public static string Sentence(string text) => text is "" ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static Html Cell<T>(Column<T> column, T row) =>
        $"""<td data-label="{column.Heading}"{Alignment(column)}><div>{column.Cell(row)}</div></td>""";

    private static Html Alignment<T>(Column<T> column) => Html.If(column.Numeric, $" class=\"number\"");

    private static Html Icon(Tone tone)
    {
        var path = tone switch
        {
            Tone.Crossed => "M8 1.8 14.8 13.8H1.2ZM8 6.3V9.4M8 11.6v.1",
            Tone.Watch => "M8 1.2 14.8 8 8 14.8 1.2 8ZM8 5.2V8.4M8 10.7v.1",
            Tone.Clear => "M1.5 8a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M5.2 8.2 7.2 10.2 10.8 6",
            _ => "M1.5 8a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M5.3 8h5.4",
        };
        return $"""<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="{path}"/></svg>""";
    }
}
