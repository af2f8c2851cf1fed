using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Tables;

/// <summary>
/// Patients whose order no date fixes. A look halfway through a file that is sorted by outcome sees a biased sample,
/// and one that is sorted by site looks like a trial that adapted. In the order of a hash, every look sees a random
/// sample.
/// </summary>
internal static class Backlog
{
    /// <summary>Rows that have no time, or one and the same, are in file order, which may follow the data.</summary>
    /// <param name="events">In the order of their times.</param>
    /// <param name="note">Is told if any are reordered.</param>
    /// <param name="looksWaitForTheDay">
    /// Whether no look falls between rows of one time, so that their order is moot.
    /// </param>
    public static List<RowEvent> InFairOrder(
        IEnumerable<RowEvent> events,
        Plan plan,
        Action<string> note,
        bool looksWaitForTheDay = false
    )
    {
        var ordered = new List<RowEvent>();
        var reordered = 0;
        foreach (var load in events.GroupBy(made => made.CountsAt))
        {
            var orderMatters = load.Key is null || !looksWaitForTheDay;
            var mayFollowData = orderMatters && OrderCheck.MayFollowData([.. load.Select(made => made.Event)], plan);
            List<RowEvent> fair = [.. mayFollowData ? Scatter(load, made => made.Event.Patient) : load];
            if (!fair.SequenceEqual(load, ReferenceEqualityComparer.Instance))
                reordered += load.DistinctBy(made => made.Event.Patient).Count();
            ordered.AddRange(fair);
        }

        if (reordered > 0)
            note(Note(reordered));
        return ordered;
    }

    /// <summary>Each patient's items stay together and in their order.</summary>
    public static IEnumerable<T> Scatter<T>(IEnumerable<T> items, Func<T, string> patientOf) =>
        items.OrderBy(item => Lot(patientOf(item)));

    public static string Note(int patients) =>
        $"No dates put {Phrases.Count(patients, "patient")} in order, and the file may be sorted by their data, which "
        + "could raise a false alert or waste alpha. They count in a shuffled order that depends on their ids alone. "
        + "Give dates, or --keep-order if the file is in the order of arrival.";

    private static ulong Lot(string patient) =>
        BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(patient)));
}
