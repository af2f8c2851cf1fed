namespace TrialMonitor.Monitoring;

/// <summary>Splits UTF-8 text into its lines that are not blank. LF, CRLF and a lone CR all end a line.</summary>
internal static class JsonLines
{
    /// <summary>
    /// Past this a file is not JSON Lines at all. An event's own, smaller limit only rejects that event.
    /// </summary>
    public const int MaxLineBytes = 256 << 20;

    private const int BlockBytes = 1 << 16;

    /// <summary>Lines point into blocks that are never reused, so they may be kept.</summary>
    public static IEnumerable<LogLine> Read(Stream stream, string source)
    {
        var rest = ReadOnlyMemory<byte>.Empty;
        var number = 0L;
        for (var ended = false; !ended; )
        {
            if (rest.Length >= MaxLineBytes)
                throw new UnusableInputException(
                    $"{source}, line {number + 1}: it passes the limit of {MaxLineBytes >> 20} MiB for a line"
                );
            var block = GC.AllocateUninitializedArray<byte>(Math.Max(BlockBytes, rest.Length * 2));
            rest.CopyTo(block);
            var length =
                rest.Length
                + stream.ReadAtLeast(block.AsSpan(rest.Length), block.Length - rest.Length, throwOnEndOfStream: false);
            rest = block.AsMemory(0, length);
            ended = length < block.Length;
            while (Take(ref rest, ended) is { } line)
            {
                number++;
                if (!IsBlank(line))
                    yield return new LogLine(number, line);
            }
        }
    }

    /// <summary>The lines of text that is already in memory.</summary>
    public static IEnumerable<LogLine> Split(ReadOnlyMemory<byte> text)
    {
        for (var number = 1L; Take(ref text, ended: true) is { } line; number++)
        {
            if (!IsBlank(line))
                yield return new LogLine(number, line);
        }
    }

    private static ReadOnlyMemory<byte>? Take(ref ReadOnlyMemory<byte> rest, bool ended)
    {
        var end = rest.Span.IndexOfAny((byte)'\n', (byte)'\r');
        var mayContinue = end < 0 || rest.Span[end..] is [(byte)'\r'];
        if (rest.IsEmpty || (mayContinue && !ended))
            return null;

        var line = end < 0 ? rest : rest[..end];
        rest = end < 0 ? default : rest[(end + (rest.Span[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        return line;
    }

    private static bool IsBlank(ReadOnlyMemory<byte> line) =>
        !line.Span.ContainsAnyExcept((byte)' ', (byte)'\t', (byte)0x1A);
}
