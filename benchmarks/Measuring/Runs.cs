namespace TrialMonitor.Benchmarks;

/// <summary>Repeats a measurement, because single timings are noisy.</summary>
internal static class Runs
{
    /// <param name="measure">It is given the number of the run, from 0.</param>
    public static T Median<T>(Func<int, T> measure, int runs = 3) => Middle(Enumerable.Range(0, runs).Select(measure));

    /// <summary>The medians of two measurements made in turn, so that a busy moment falls on both alike.</summary>
    public static (TimeSpan First, TimeSpan Second) InTurn(Func<TimeSpan> first, Func<TimeSpan> second, int runs = 3)
    {
        List<TimeSpan> firstTimes = [];
        List<TimeSpan> secondTimes = [];
        for (var run = 0; run < runs; run++)
        {
            firstTimes.Add(first());
            secondTimes.Add(second());
        }

        return (Middle(firstTimes), Middle(secondTimes));
    }

    private static T Middle<T>(IEnumerable<T> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
