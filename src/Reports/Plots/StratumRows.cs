namespace TrialMonitor.Reports;

/// <summary>
/// The layout of a plot with one row for each stratum. Names and numbers are text beside the drawing, so that they wrap
/// at any length, and a screen reader needs nothing else.
/// </summary>
internal static class StratumRows
{
    public static Html Head(string valueHeading) =>
        $"""<div class="row head"><div>Stratum</div><div></div><div>{valueHeading}</div></div>""";

    public static Html Row(Html name, Html drawing, Html value, bool pooled = false) =>
        $"""
            <div class="{(pooled ? "row pooled" : "row")}"><div>{name}</div>
            <div class="strip"><svg class="plot" aria-hidden="true">{drawing}</svg></div><div>{value}</div></div>
            """;

    public static Html Foot(Axis axis, Html caption)
    {
        var ticks = Html.Each(axis.Ticks, tick => $"""
                <line x1="{axis.Percent(tick):0.##}%" x2="{axis.Percent(tick):0.##}%" y2="4" stroke="{Pen.Grey}"/>
                <text x="{axis.Percent(
                    tick
                ):0.##}%" y="17" text-anchor="middle" fill="{Pen.Grey}">{Axis.Label(tick)}</text>
                """);
        return $"""
            <div class="row head"><div></div><div><svg class="plot" height="24" aria-hidden="true">
            <line x2="100%" stroke="{Pen.Grey}"/>{ticks}</svg>{caption}</div><div></div></div>
            """;
    }

    public static Html Upright(double percent, string colour) =>
        $"""<line x1="{percent:0.##}%" x2="{percent:0.##}%" y2="100%" stroke="{colour}"/>""";
}
