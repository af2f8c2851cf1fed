using System.Text;
using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>Writes the types of Kafka's protocol.</summary>
internal sealed class WireWriter
{
    private readonly List<byte> written = [];

    public byte[] ToArray() => [.. written];

    public WireWriter Int8(int value) => BigEndian(value, 1);

    public WireWriter Int16(int value) => BigEndian(value, 2);

    public WireWriter Int32(int value) => BigEndian(value, 4);

    public WireWriter Int64(long value) => BigEndian(value, 8);

    public WireWriter Error(ErrorCode code) => Int16((int)code);

    public WireWriter String(string text) => Int16(text.Length).Raw(Encoding.ASCII.GetBytes(text));

    public WireWriter Bytes(byte[] bytes) => Int32(bytes.Length).Raw(bytes);

    public WireWriter CompactCount(int count) => Unsigned(count + 1);

    public WireWriter CompactString(string text) => CompactCount(text.Length).Raw(Encoding.ASCII.GetBytes(text));

    public WireWriter NoTags() => Int8(0);

    public WireWriter Varint(int value) => Unsigned((value << 1) ^ (value >> 31));

    public WireWriter Raw(byte[] bytes)
    {
        written.AddRange(bytes);
        return this;
    }

    private WireWriter Unsigned(int value) => value < 0x80 ? Int8(value) : Int8(value | 0x80).Unsigned(value >> 7);

    private WireWriter BigEndian(long value, int bytes)
    {
        for (var shift = 8 * (bytes - 1); shift >= 0; shift -= 8)
            written.Add((byte)(value >> shift));
        return this;
    }
}
