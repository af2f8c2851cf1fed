using MathNet.Numerics.Statistics;

namespace TrialMonitor.Tables;

/// <summary>
/// Tells whether the order of a load of outcomes could be random. It looks at the sequence of arms, of strata, and of
/// the outcomes' ranks, overall and within each arm of each stratum. It never compares one arm with another.
/// </summary>
internal static class OrderCheck
{
    /// <summary>About the share of randomly ordered loads that fail. Those lose nothing by being shuffled.</summary>
    private const double Level = 0.002;

    /// <summary>In fewer, no order stands out from chance.</summary>
    private const int FewestOutcomes = 16;

    /// <summary>This many distinct values rise or fall in a row with a chance of 2/14! at each place.</summary>
    private const int SortedStretch = 14;

    public static bool MayFollowData(IReadOnlyList<TrialEvent> load, Plan plan)
    {
        if (load.Count < FewestOutcomes)
            return false;
        var byPatient = load.ToLookup(e => e.Patient, Labels.Comparer);
        var series = new List<double[]>();
        foreach (var endpoint in plan.Endpoints)
        {
            var entries = Entries(load, endpoint, byPatient);
            if (entries.Count < FewestOutcomes)
                continue;

            // Patients who were enrolled elsewhere may be sorted by a factor that this load does not show.
            if (2 * entries.Count(entry => entry.Baseline.Length == 0) > entries.Count)
                return true;
            series.AddRange(Series(entries, plan));
        }

        return series.Exists(values => HasPattern(values, Level / series.Count) || HasSortedStretch(values));
    }

    private static List<Entry> Entries(
        IEnumerable<TrialEvent> load,
        Endpoint endpoint,
        ILookup<string, TrialEvent> byPatient
    )
    {
        var entries = new List<Entry>();
        var seen = new HashSet<string>(Labels.Comparer);
        foreach (var e in load)
        {
            if (
                endpoint.ReadOutcome(ValueOf(e.Outcomes, endpoint.Name), out _) is not { } outcome
                || !seen.Add(e.Patient)
            )
                continue;
            var own = byPatient[e.Patient];
            var arm = own.Select(one => one.Arm).FirstOrDefault(name => name is not null);
            entries.Add(new Entry(arm ?? "", [.. own.SelectMany(one => one.Baseline)], outcome));
        }

        return entries;
    }

    private static List<double[]> Series(List<Entry> entries, Plan plan)
    {
        var ranks = Ranks(entries);
        List<double[]> series =
        [
            ranks,
            Array.ConvertAll(ranks, rank => Math.Abs(rank - (ranks.Length + 1) / 2.0)),
            .. Indicators(entries.ConvertAll(entry => entry.Arm)),
            .. Indicators(entries.ConvertAll(entry => entry.Outcome.Censored ? "censored" : "")),
        ];
        foreach (var subgroup in plan.Subgroups)
        {
            var strata = entries.ConvertAll(entry => $"{subgroup.Read(ValueOf(entry.Baseline, subgroup.Name), out _)}");
            var cells = entries.Zip(strata, (entry, stratum) => $"{stratum} {entry.Arm}").ToList();
            series.AddRange(Indicators(strata));
            series.AddRange(Indicators(cells));
            series.AddRange(entries.Index().GroupBy(one => cells[one.Index], one => one.Item).Select(Ranks));
        }

        return series;
    }

    private static double[] Ranks(IEnumerable<Entry> entries) =>
        entries.Select(entry => (double)entry.Outcome.Scaled).Ranks();

    private static IEnumerable<double[]> Indicators(List<string> labels) =>
        labels.Distinct().Select(level => labels.Select(label => label == level ? 1.0 : 0).ToArray());

    /// <summary>
    /// In a random order the running sum of deviations is a Brownian bridge, which passes x with a chance below
    /// 2 exp(−2x²) (Kolmogorov, Giorn. Ist. Ital. Attuari 4, 1933, 83–91). A file that is sorted in short stretches
    /// keeps that sum small, and shows in the correlation of neighbours instead, whose standard error is 1/√n (Wald and
    /// Wolfowitz, Ann. Math. Statist. 14, 1943, 378–388).
    /// </summary>
    private static bool HasPattern(double[] values, double level)
    {
        var mean = values.Average();
        var squares = 0.0;
        var neighbours = 0.0;
        var sum = 0.0;
        var farthest = 0.0;
        var previous = 0.0;
        foreach (var value in values)
        {
            var deviation = value - mean;
            squares += deviation * deviation;
            neighbours += deviation * previous;
            sum += deviation;
            farthest = Math.Max(farthest, Math.Abs(sum));
            previous = deviation;
        }

        if (squares == 0)
            return false;
        var drifts = 2 * Math.Exp(-2 * farthest * farthest / squares) < level;
        var correlation = neighbours / squares;
        var clusters = correlation > 0.5 && Math.Exp(-values.Length * correlation * correlation / 2) < level;
        return drifts || clusters;
    }

    /// <summary>Finds a few sorted rows among many random ones, such as one week's appended rows.</summary>
    private static bool HasSortedStretch(double[] values)
    {
        var direction = 0;
        var stretch = 1;
        for (var i = 1; i < values.Length && stretch < SortedStretch; i++)
        {
            var step = Math.Sign(values[i] - values[i - 1]);
            if (step == 0)
                continue;
            stretch = step == direction ? stretch + 1 : 2;
            direction = step;
        }

        return stretch >= SortedStretch;
    }

    private static string? ValueOf(Field[] fields, string name) =>
        Array.Find(fields, field => Labels.Same(field.Name, name)).Value;

    private sealed record Entry(string Arm, Field[] Baseline, OutcomeValue Outcome);
}
