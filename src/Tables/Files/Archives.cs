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

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    public static Stream Gunzip(Stream seekable, string name, long maxBytes)
    {
        Measure([() => new GZipStream(seekable, CompressionMode.Decompress, leaveOpen: true)], name, maxBytes);
        seekable.Position = 0;
        return new GZipStream(seekable, CompressionMode.Decompress);
    }

    /// <summary>Counts what the entries really hold, since the sizes that a zip file declares may be false.</summary>
    public static void Check(ZipArchive zip, string name, long maxBytes) =>
        Measure(zip.Entries.Select(entry => (Func<Stream>)entry.Open), name, maxBytes);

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
