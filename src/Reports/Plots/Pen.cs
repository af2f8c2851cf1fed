namespace TrialMonitor.Reports;

/// <summary>How a series is drawn. Any two pens differ in dash or marker, so that no plot depends on colour.</summary>
/// <param name="Marker">An SVG path around the origin.</param>
public sealed record Pen(string Colour, string Dash, string Marker)
{
    public const string Blue = "#1a5c96";
    public const string Orange = "#b85c00";
    public const string Red = "#b02e22";
    public const string Ink = "#1b2733";
    public const string Grey = "#54626f";
    public const string Grid = "#e3e8ed";

    public const string Circle = "M-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0";
    public const string Square = "M-3.5-3.5h7v7h-7z";
    public const string Diamond = "M0-6.5 6.5 0 0 6.5-6.5 0z";

    private const string Triangle = "M0-4.5 4.5 3.5h-9z";

    private static readonly string[] Colours = [Blue, Orange, "#17734a", "#7a4a9e", Red, Grey];
    private static readonly string[] Dashes = ["none", "7 4", "2 3", "9 3 2 3", "13 4"];
    private static readonly string[] Markers = [Circle, Square, Triangle, "M0-4.5 4.5 0 0 4.5-4.5 0z"];

    public static Pen Number(int index) =>
        new(Colours[index % Colours.Length], Dashes[index % Dashes.Length], Markers[index % Markers.Length]);

    /// <summary>The attributes of a line drawn with this pen.</summary>
    internal Dictionary<string, object> Stroke =>
        new()
        {
            ["fill"] = "none",
            ["stroke"] = Colour,
            ["stroke-width"] = "2",
            ["stroke-dasharray"] = Dash,
            ["stroke-linejoin"] = "round",
        };
}
