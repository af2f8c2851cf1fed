using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>The rejection rates that Dai and Stern's Table 2 gives for the null cases.</summary>
internal static class PrintedRates
{
    public const int Trials = 2000;

    private static readonly string[][] Rows =
    [
        .. EmbeddedText
            .Read("table-2.csv")
            .Split('\n')
            .Where(line => line.Length > 0 && !line.StartsWith('#'))
            .Select(line => line.Split(',')),
    ];

    /// <param name="test">U or LRT.</param>
    public static SimulatedRate Of(string scenario, string test, IReadOnlyList<int> perCell)
    {
        var column = Array.IndexOf(Rows[0], $"{test} {string.Join('/', perCell)}");
        return SimulatedRate.Of(
            double.Parse(Rows.Single(row => row[0] == scenario)[column], CultureInfo.InvariantCulture),
            Trials
        );
    }
}
