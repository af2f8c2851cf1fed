using System.Diagnostics;

namespace TrialMonitor.Benchmarks;

/// <summary>Times a call that needs no fresh set-up for each run.</summary>
internal static class Calls
{
    private static readonly TimeSpan Stretch = TimeSpan.FromSeconds(0.75);

    /// <summary>The median over one stretch of calls, after another in which the compiler optimises them.</summary>
    /// <param name="call">It returns a figure of its work, which must be finite.</param>
    public static TimeSpan MedianTime(Func<double> call)
    {
        TimeStretch(call);
        var times = TimeStretch(call);
        times.Sort();
        return times[times.Count / 2];
    }

    private static List<TimeSpan> TimeStretch(Func<double> call)
    {
        List<TimeSpan> times = [];
        var clock = Stopwatch.StartNew();
        while (times.Count < 3 || clock.Elapsed < Stretch)
        {
            var start = clock.Elapsed;
            var figure = call();
            times.Add(clock.Elapsed - start);
            if (!double.IsFinite(figure))
                throw new MeasurementException($"A timed call gave {figure}.");
        }

        return times;
    }
}
