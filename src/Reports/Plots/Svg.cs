using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>Numbers as SVG attributes, whatever the machine's culture.</summary>
internal static class Svg
{
    public static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    public static string Percent(double percent) => Number(percent) + "%";

    public static string Points(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));
}
