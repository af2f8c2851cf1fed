using System.Text;

namespace TrialMonitor.Tables;

/// <summary>
/// A file or standard input, with compression undone. Look at <see cref="Head"/> or <see cref="HeadText"/> to learn the
/// format, then read it once, in one of the ways below.
/// </summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";
    private const int HeadBytes = 1 << 16;

    private readonly Stream source;
    private readonly byte[] head;
    private readonly Encoding? encoding;
    private readonly int markBytes;
    private readonly WesternFallback fallback = new();

    private InputFile(string name, Stream source, string? encodingName, long maxExpandedBytes)
    {
        Name = name;
        MaxExpandedBytes = maxExpandedBytes;
        head = ReadHead(source);
        if (Archives.IsCompressed(head))
        {
            source = Archives.Expand(Seekable(source, head), head, name, maxExpandedBytes);
            head = ReadHead(source);
        }

        this.source = source;
        (encoding, markBytes) = TextEncodings.Detect(head, encodingName);
    }

    /// <summary>What to call the input in messages.</summary>
    public string Name { get; }

    public long MaxExpandedBytes { get; }

    /// <summary>The first 64 KiB, or all of a shorter file.</summary>
    public ReadOnlySpan<byte> Head => head;

    /// <summary>The head as text, without a byte-order mark. Its last line may be cut short.</summary>
    public string HeadText => (encoding ?? Encoding.UTF8).GetString(Head[markBytes..]);

    /// <summary>
    /// Whether some of the text read so far was not UTF-8, and was taken for Windows-1252. Tell the user.
    /// </summary>
    public bool GuessedCodePage => fallback.WasUsed;

    /// <param name="encoding">A code page's name. A byte-order mark overrules it.</param>
    public static InputFile Open(
        string path,
        Stream standardInput,
        string? encoding = null,
        long maxExpandedBytes = Archives.DefaultMaxExpandedBytes
    )
    {
        if (path == StandardInput)
            return new InputFile("standard input", standardInput, encoding, maxExpandedBytes);

        var file = OpenFile(path);
        try
        {
            return new InputFile(path, file, encoding, maxExpandedBytes);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The content as it is, for binary formats.</summary>
    public Stream Bytes() => From(0);

    /// <summary>The content with random access. A pipe is read into memory.</summary>
    public Stream SeekableBytes() => Seekable(source, head);

    /// <summary>
    /// The text as UTF-8, without a byte-order mark. A UTF-8 file's bytes pass untouched, invalid ones included.
    /// </summary>
    public Stream Utf8() =>
        encoding is null
            ? From(markBytes)
            : Encoding.CreateTranscodingStream(From(markBytes), encoding, Encoding.UTF8, leaveOpen: true);

    /// <summary>The text. See <see cref="GuessedCodePage"/> for bytes that are not UTF-8.</summary>
    public TextReader Text() =>
        new StreamReader(From(markBytes), Decoding, detectEncodingFromByteOrderMarks: false, HeadBytes);

    /// <summary>Decodes text that lies inside a binary format.</summary>
    public Encoding Decoding => encoding ?? fallback.Utf8;

    public void Dispose() => source.Dispose();

    private static FileStream OpenFile(string path)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                HeadBytes
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path)
                ? "it is a folder, not a file"
                : error switch
                {
                    FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                    UnauthorizedAccessException => "you may not read this file",
                    _ => error.Message,
                };
            throw new UnusableInputException($"{path}: {cause}", error);
        }
    }

    private static byte[] ReadHead(Stream stream)
    {
        var buffer = new byte[HeadBytes];
        return buffer[..stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
    }

    private Stream From(int offset)
    {
        if (!source.CanSeek)
            return new RejoinedStream(head.AsMemory(offset), source);
        source.Position = offset;
        return source;
    }

    private static Stream Seekable(Stream stream, byte[] alreadyRead)
    {
        if (!stream.CanSeek)
        {
            var copy = new MemoryStream();
            copy.Write(alreadyRead);
            stream.CopyTo(copy);
            stream.Dispose();
            stream = copy;
        }

        stream.Position = 0;
        return stream;
    }
}
