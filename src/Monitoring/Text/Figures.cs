using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>Numbers as people read them. JSON never uses these: it keeps full precision.</summary>
internal static class Figures
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>A p-value or a level, to two significant digits.</summary>
    public static string P(double p) =>
        p switch
        {
            0 => "0",
            < 1e-4 => p.ToString("0.0e0", Invariant),
            _ => p.ToString("F" + Math.Max(2, 1 - (int)Math.Floor(Math.Log10(p))), Invariant),
        };

    public static string U(double u) => u.ToString("F3", Invariant);

    /// <summary>A quantity in an outcome's units, to about three significant digits.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            >= 1e9 or < 1e-4 => value.ToString("0.00e0", Invariant),
            >= 100 => value.ToString("F0", Invariant),
            _ => value.ToString("G3", Invariant),
        };

    public static string Interval(Estimate estimate) =>
        estimate is { Lower: { } lower, Upper: { } upper }
            ? $"{Number(estimate.Value)} ({Number(lower)} to {Number(upper)})"
            : Number(estimate.Value);

    public static string Bytes(long bytes) =>
        bytes switch
        {
            >= 1 << 30 => (bytes / (double)(1 << 30)).ToString("0.# 'GiB'", Invariant),
            >= 1 << 20 => (bytes / (double)(1 << 20)).ToString("0.# 'MiB'", Invariant),
            _ => bytes.ToString("0 'bytes'", Invariant),
        };
}
