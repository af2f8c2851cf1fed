using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>
/// Places values as percentages of a plot. The plots have no width of their own, so they fit any screen
/// while their text keeps its size.
/// </summary>
public sealed record Axis(double Min, double Max, bool Log, IReadOnlyList<double> Ticks)
{
    /// <summary>Labels stay apart at the width of a phone.</summary>
    private const int MostSteps = 5;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <summary>An axis that just holds the values, with round ticks inside it.</summary>
    /// <param name="wholeTicks">Whether the values are counts.</param>
    public static Axis Over(IEnumerable<double> values, bool log = false, bool wholeTicks = false)
    {
        var usable = values.Where(value => double.IsFinite(value) && (!log || value > 0)).DefaultIfEmpty(1).ToList();
        var min = usable.Min();
        var max = usable.Max();
        if (max - min <= Math.Abs(max) * 1e-12)
        {
            var room = Math.Max(1, Math.Abs(max) / 2);
            return log ? new(min / 2, max * 2, log, [min]) : new(min - room, max + room, log, [min]);
        }

        return new(min, max, log, log && max / min > 5 ? LogTicks(min, max) : EvenTicks(min, max, wholeTicks));
    }

    /// <summary>
    /// From 0 at <see cref="Min"/> to 100 at <see cref="Max"/>. A value beyond the axis is put at its end.
    /// </summary>
    public double Percent(double value) => Math.Clamp(Unbounded(value), 0, 100);

    /// <summary>As <see cref="Percent"/>, for a line that may leave the plot.</summary>
    public double Unbounded(double value) =>
        100 * ((Position(value) - Position(Min)) / (Position(Max) - Position(Min)));

    public static string Label(double tick) =>
        Math.Abs(tick) switch
        {
            0 => "0",
            < 0.99e-4 or >= 1e6 => tick.ToString("0.#####e0", CultureInfo.InvariantCulture),
            _ => tick.ToString("0.########", CultureInfo.InvariantCulture),
        };

    private double Position(double value) => Log ? Math.Log(Math.Max(value, double.Epsilon)) : value;

    private static List<double> EvenTicks(double min, double max, bool whole)
    {
        var least = Math.Max((max - min) / MostSteps, whole ? 1 : 0);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = RoundSteps.First(round => round * unit >= least * (1 - 1e-9)) * unit;
        var first = Math.Ceiling(min / step - 1e-9);
        return
        [
            .. Enumerable
                .Range(0, MostSteps + 1)
                .Select(i => (first + i) * step)
                .Where(tick => tick <= max + step * 1e-9),
        ];
    }

    private static List<double> LogTicks(double min, double max)
    {
        var low = (int)Math.Floor(Math.Log10(min));
        var high = (int)Math.Floor(Math.Log10(max) + 1e-9);
        var stride = (int)Math.Ceiling((Math.Log10(max) - Math.Log10(min)) / (MostSteps + 1) - 1e-9);
        double[] multiples = max / min <= 50 ? [1, 2, 5] : [1];
        return
        [
            .. from power in Enumerable.Range(low, high - low + 1)
            where power % stride == 0
            from multiple in multiples
            let tick = multiple * Math.Pow(10, power)
            where tick >= min * (1 - 1e-9) && tick <= max * (1 + 1e-9)
            select tick,
        ];
    }
}
