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
    /// <summary>Each patient's items stay together and in their order.</summary>
    public static IEnumerable<T> Scatter<T>(IEnumerable<T> items, Func<T, string> patientOf) =>
        items.OrderBy(item => Lot(patientOf(item)));

    public static string Note(int patients) =>
        $"No date orders {Phrases.Count(patients, "patient")}, and their order in the file may follow the data, which "
        + "could raise a false alert or waste alpha. They count in a shuffled order that depends on their ids alone. "
        + "Give dates, or --keep-order if the file is in the order of arrival.";

    private static ulong Lot(string patient) =>
        BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(patient)));
}
