using System.IO.Compression;

namespace TrialMonitor.Tables;

/// <summary>
/// Compressed input. It is first expanded into nothing, so that a damaged or oversized archive is refused
/// before any of it is used or held in memory.
/// </summary>
internal static class Archives
{
    public const long DefaultMaxExpandedBytes = 512L << 20;

    // Without this switch .NET reads a gzip file that was cut short as if it were whole.
    static Archives() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>Whether the content is in gzip (RFC 1952), or in zlib (RFC 1950) as Dataset-JSON's dsjc is.</summary>
    public static bool IsCompressed(byte[] head) => IsGzip(head) || IsZlib(head);

    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    public static Stream Expand(Stream seekable, byte[] head, string name, long maxBytes)
    {
        Measure([() => Open(leaveOpen: true)], name, maxBytes);
        seekable.Position = 0;
        return Open(leaveOpen: false);

        Stream Open(bool leaveOpen) =>
            IsGzip(head)
                ? new GZipStream(seekable, CompressionMode.Decompress, leaveOpen)
                : new ZLibStream(seekable, CompressionMode.Decompress, leaveOpen);
    }

    /// <summary>Counts what the entries really hold, since the sizes that a zip file declares may be false.</summary>
    public static void Check(ZipArchive zip, string name, long maxBytes) =>
        Measure(zip.Entries.Select(entry => (Func<Stream>)entry.Open), name, maxBytes);

    private static bool IsGzip(byte[] head) => head is [0x1F, 0x8B, ..];

    /// <summary>One of zlib's four usual headers is the text "x^", which a table could begin with.</summary>
    private static bool IsZlib(byte[] head) =>
        head is [0x78, 0x01 or 0x9C or 0xDA, ..] || (head is [0x78, 0x5E, ..] && head.Take(256).Any(IsNeverInText));

    private static bool IsNeverInText(byte value) => value is > 0 and < (byte)'\t';

    private static void Measure(IEnumerable<Func<Stream>> parts, string name, long maxBytes)
    {
        var buffer = new byte[1 << 16];
        var total = 0L;
        try
        {
            foreach (var open in parts)
            {
                using var part = open();
                while (total <= maxBytes)
                {
                    var count = part.Read(buffer);
                    if (count == 0)
                        break;
                    total += count;
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw new UnusableInputException($"{name}: the archive is damaged or cut short", error);
        }

        if (total > maxBytes)
            throw new UnusableInputException(
                $"{name}: it expands past the limit of {maxBytes >> 20} MiB; --max-expanded-mib raises it"
            );
    }
}
