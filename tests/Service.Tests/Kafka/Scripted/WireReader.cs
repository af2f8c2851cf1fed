using System.Buffers.Binary;
using System.Text;

namespace TrialMonitor.Tests;

/// <summary>Reads the fixed-width types of Kafka's protocol from a request.</summary>
internal sealed class WireReader(byte[] request)
{
    private int position;

    public byte ReadInt8() => Take(1)[0];

    public short ReadInt16() => BinaryPrimitives.ReadInt16BigEndian(Take(2));

    public int ReadInt32() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    public long ReadInt64() => BinaryPrimitives.ReadInt64BigEndian(Take(8));

    public string ReadString() => Encoding.UTF8.GetString(Take(Math.Max(0, (int)ReadInt16())));

    public byte[] ReadBytes() => Take(ReadInt32()).ToArray();

    public void Skip(int bytes) => position += bytes;

    /// <summary>Reads a list of at most one topic, and gives its partitions.</summary>
    public List<T> ReadPartitions<T>(Func<T> readOne)
    {
        if (ReadInt32() == 0)
            return [];
        ReadString();
        return [.. Enumerable.Range(0, ReadInt32()).Select(_ => readOne())];
    }

    private ReadOnlySpan<byte> Take(int bytes)
    {
        position += bytes;
        return request.AsSpan(position - bytes, bytes);
    }
}
