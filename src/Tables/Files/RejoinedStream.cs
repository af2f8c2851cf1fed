namespace TrialMonitor.Tables;

/// <summary>The bytes that were peeked from a stream that cannot seek, followed by the rest of it.</summary>
internal sealed class RejoinedStream(ReadOnlyMemory<byte> peeked, Stream rest) : Stream
{
    public override bool CanRead => true;
    public override bool CanSeek => false;
    public override bool CanWrite => false;
    public override long Length => throw new NotSupportedException();
    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (peeked.IsEmpty)
            return rest.Read(buffer);
        var count = Math.Min(buffer.Length, peeked.Length);
        peeked.Span[..count].CopyTo(buffer);
        peeked = peeked[count..];
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
