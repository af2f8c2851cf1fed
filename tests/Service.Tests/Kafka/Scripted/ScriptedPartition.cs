using System.Numerics;
using System.Text;

namespace TrialMonitor.Tests;

/// <summary>One partition of a <see cref="ScriptedBroker"/>. Each record is a batch of its own.</summary>
internal sealed class ScriptedPartition
{
    private const int TransactionalControl = 0x30;

    private readonly List<(int Epoch, byte[] Batch)> log = [];

    /// <summary>The id of a broker, or -1 for none.</summary>
    public int Leader { get; set; } = ScriptedBroker.Working;

    public int Epoch { get; private set; } = 1;

    /// <summary>Raising it deletes records, as retention does.</summary>
    public int Start { get; set; }

    public int End => log.Count;

    public int? OpenTransactionAt { get; set; }

    public int ReadableEnd => OpenTransactionAt ?? End;

    /// <summary>Gets each fetch's offset, for a change that must fall between two requests.</summary>
    public Action<int>? BeforeFetch { get; set; }

    /// <inheritdoc cref="BeforeFetch"/>
    public Action<int>? AfterFetch { get; set; }

    public void Append(params IEnumerable<string> values)
    {
        foreach (var value in values)
            Append(attributes: 0, key: [], Encoding.UTF8.GetBytes(value));
    }

    public void AppendCommitMarker() => Append(TransactionalControl, key: [0, 0, 0, 1], new byte[6]);

    /// <summary>
    /// A new leader takes over with this much of the log. With less than all, the election is unclean.
    /// </summary>
    public void Elect(int keeping)
    {
        log.RemoveRange(keeping, End - keeping);
        Epoch++;
    }

    public void Corrupt(int offset) => log[offset].Batch[^2] ^= 1;

    /// <summary>Removes one record and leaves its offset empty, as compaction does.</summary>
    public void Compact(int offset) => log[offset] = (log[offset].Epoch, []);

    /// <summary>Where the next epoch starts.</summary>
    public int EndOfEpoch(int epoch) => log.TakeWhile(record => record.Epoch <= epoch).Count();

    public byte[] ReadFrom(int offset) => [.. log.Take(ReadableEnd).Skip(offset).SelectMany(record => record.Batch)];

    private void Append(int attributes, byte[] key, byte[] value)
    {
        var record = new WireWriter().Int8(0).Varint(0).Varint(0); // Attributes, and the time and offset deltas.
        record.Varint(key.Length).Raw(key).Varint(value.Length).Raw(value).Varint(0);

        var summed = new WireWriter().Int16(attributes).Int32(0).Int64(End).Int64(End); // The offset is the time too.
        summed.Int64(-1).Int16(-1).Int32(-1); // No producer id, epoch or sequence.
        summed.Int32(1).Varint(record.ToArray().Length).Raw(record.ToArray());

        var checksum = ~summed.ToArray().Aggregate(uint.MaxValue, BitOperations.Crc32C);
        var batch = new WireWriter().Int32(Epoch).Int8(2).Int32((int)checksum).Raw(summed.ToArray());
        log.Add((Epoch, new WireWriter().Int64(End).Bytes(batch.ToArray()).ToArray()));
    }
}
