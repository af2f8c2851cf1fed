using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>One link of a trial's journal. The journal holds inputs only; everything else is a fold over it.</summary>
/// <param name="Position">Counts the trial's entries from 1, without gaps.</param>
/// <param name="RecordedAt">Whole milliseconds, which every store keeps exactly.</param>
/// <param name="Source">Where it came from: a Kafka offset, a token's name, a plan file or the clock.</param>
/// <param name="Hash">Covers this entry and, through the one before it, all earlier ones. Lowercase hex.</param>
internal sealed record JournalEntry(
    long Position,
    DateTimeOffset RecordedAt,
    EntryKind Kind,
    string Source,
    ReadOnlyMemory<byte> Body,
    string Hash
)
{
    /// <summary>Setting up a hash costs as much as hashing an event, so each thread keeps one.</summary>
    [ThreadStatic]
    private static IncrementalHash? hasher;

    /// <summary>The entry that follows <paramref name="head"/>.</summary>
    public static JournalEntry After(JournalHead head, JournalInput input, DateTimeOffset now)
    {
        var recordedAt = DateTimeOffset.FromUnixTimeMilliseconds(now.ToUnixTimeMilliseconds());
        var hash = HashOf(head.Hash, head.Position + 1, recordedAt, input);
        return new JournalEntry(head.Position + 1, recordedAt, input.Kind, input.Source, input.Body, hash);
    }

    public JournalHead Head => new(Position, Hash);

    public bool Follows(JournalHead head) =>
        Position == head.Position + 1
        && Hash == HashOf(head.Hash, Position, RecordedAt, new JournalInput(Kind, Source, Body));

    /// <summary>
    /// SHA-256 of the previous hash's text; then position, time in milliseconds, kind and the source's length, each as
    /// eight big-endian bytes; then the source and the body.
    /// </summary>
    private static string HashOf(string previous, long position, DateTimeOffset recordedAt, JournalInput input)
    {
        var source = Encoding.UTF8.GetBytes(input.Source);
        var length = previous.Length + 4 * sizeof(long) + source.Length + input.Body.Length;
        var message = length <= 1024 ? stackalloc byte[length] : new byte[length];
        var rest = message[Encoding.ASCII.GetBytes(previous, message)..];
        foreach (
            var number in (ReadOnlySpan<long>)
                [position, recordedAt.ToUnixTimeMilliseconds(), (long)input.Kind, source.Length]
        )
        {
            BinaryPrimitives.WriteInt64BigEndian(rest, number);
            rest = rest[sizeof(long)..];
        }

        source.CopyTo(rest);
        input.Body.Span.CopyTo(rest[source.Length..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        hasher ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hasher.AppendData(message);
        hasher.GetHashAndReset(hash);
        return Convert.ToHexStringLower(hash);
    }
}
