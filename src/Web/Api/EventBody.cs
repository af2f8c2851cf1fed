using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>
/// The events of one request. All of it arrives and meets the limits before any is stored, and a large body
/// waits in a private temporary file, so that many at once take little memory.
/// </summary>
internal sealed class EventBody
{
    private const int MemoryBytes = 256 << 10;
    private readonly Stream body;
    private readonly byte[]? single;

    private EventBody(Stream body, byte[]? single)
    {
        this.body = body;
        this.single = single;
    }

    /// <exception cref="RefusalException">The request is empty, compressed or past a limit.</exception>
    public static async Task ReceiveAsync(HttpRequest request, ApiOptions options, Limits limits)
    {
        if (request.Headers.ContentEncoding.Any(encoding => encoding is not (null or "" or "identity")))
            throw new RefusalException(StatusCodes.Status415UnsupportedMediaType, "Send the events uncompressed.");
        if (request.ContentLength > options.MaxRequestBytes)
            throw RequestLimits.RequestTooLarge(options.MaxRequestBytes);

        request.EnableBuffering(MemoryBytes);
        var block = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            var meter = new LineMeter(limits.MaxEventBytes);
            var total = 0L;
            int read;
            while ((read = await request.Body.ReadAsync(block, request.HttpContext.RequestAborted)) > 0)
            {
                total += read;
                if (total > options.MaxRequestBytes)
                    throw RequestLimits.RequestTooLarge(options.MaxRequestBytes);
                meter.Add(block.AsSpan(0, read));
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(block);
        }
    }

    /// <summary>
    /// Tells one event, which may span lines, from JSON Lines. The content decides where it can, since senders often
    /// mislabel it.
    /// </summary>
    /// <param name="request">One that <see cref="ReceiveAsync"/> has taken.</param>
    public static EventBody Of(HttpRequest request, Limits limits)
    {
        var asLines = new EventBody(request.Body, null);
        var firstLines = asLines.Lines().Take(1).ToList();
        if (firstLines.Count == 0)
            throw new RefusalException(StatusCodes.Status400BadRequest, "The request holds no event.");
        var first = firstLines[0];

        var whole = request.Body.Length <= limits.MaxEventBytes ? ReadAll(request.Body) : null;
        if (!SaysLines(request.ContentType) && IsListOfObjects(whole))
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                "Send several events as JSON Lines, not as a JSON array."
            );
        if (whole is not null && DepthOfSingleValue(whole) is { } depth)
            return depth <= limits.MaxEventDepth
                ? new EventBody(request.Body, whole)
                : throw RequestLimits.EventTooDeep(limits.MaxEventDepth);
        if (SaysLines(request.ContentType) || DepthOfSingleValue(first.Bytes.Span) is not null)
            return asLines;
        return new EventBody(
            request.Body,
            whole ?? throw RequestLimits.EventTooLarge(first.Number, limits.MaxEventBytes)
        );
    }

    /// <summary>Reads from the start each time.</summary>
    public IEnumerable<LogLine> Lines()
    {
        body.Position = 0;
        return single is null ? JsonLines.Read(body, "the request") : [new LogLine(1, single)];
    }

    private static bool SaysLines(string? contentType) =>
        contentType?.Split(';')[0].Trim().ToLowerInvariant()
            is "application/x-ndjson"
                or "application/ndjson"
                or "application/jsonl"
                or "application/x-jsonlines";

    /// <summary>
    /// Kept as one rejected event, a whole batch would be lost on a sender that looks only at the status.
    /// </summary>
    private static bool IsListOfObjects(ReadOnlySpan<byte> text)
    {
        var whiteSpace = " \t\r\n"u8;
        var start = text.TrimStart(whiteSpace);
        return start.StartsWith("["u8) && start[1..].TrimStart(whiteSpace).StartsWith("{"u8);
    }

    private static byte[] ReadAll(Stream stream)
    {
        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <returns>Null unless the text is exactly one JSON value.</returns>
    private static int? DepthOfSingleValue(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(
            text.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text,
            new JsonReaderOptions { MaxDepth = int.MaxValue }
        );
        try
        {
            var depth = 0;
            while (reader.Read())
            {
                var opens = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
                depth = Math.Max(depth, reader.CurrentDepth + (opens ? 1 : 0));
            }

            return depth;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Refuses a line as soon as it is too long, without holding it.</summary>
    private sealed class LineMeter(int limit)
    {
        private long line = 1;
        private long length;

        public void Add(ReadOnlySpan<byte> text)
        {
            while (true)
            {
                var end = text.IndexOfAny((byte)'\n', (byte)'\r');
                if (length + (end < 0 ? text.Length : end) > limit)
                    throw RequestLimits.EventTooLarge(line, limit);
                if (end < 0)
                    break;
                if (text[end] == '\n')
                    line++;
                length = 0;
                text = text[(end + 1)..];
            }

            length += text.Length;
        }
    }
}
