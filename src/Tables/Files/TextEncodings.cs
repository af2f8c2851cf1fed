using System.Text;

namespace TrialMonitor.Tables;

/// <summary>
/// Finds a text's encoding from what its bytes show for certain, or else from the name that the user gave.
/// </summary>
internal static class TextEncodings
{
    // UTF-32's little-endian mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <returns>The encoding, null for UTF-8; and the length of the byte-order mark.</returns>
    public static (Encoding? Encoding, int MarkBytes) Detect(ReadOnlySpan<byte> head, string? name)
    {
        var named = name is null ? null : Named(name);
        foreach (var encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
                return (UnlessUtf8(encoding), encoding.Preamble.Length);
        }

        return (UnlessUtf8(UnmarkedUtf16(head) ?? named), 0);

        static Encoding? UnlessUtf8(Encoding? encoding) => encoding is UTF8Encoding ? null : encoding;
    }

    /// <summary>Takes the names of R, Python and SAS too: CP1252, latin-1, wlatin1, utf8.</summary>
    private static Encoding Named(string name)
    {
        var plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        try
        {
            return plain switch
            {
                "utf8" or "utf8sig" or "utf8bom" => Encoding.UTF8,
                "ansi" or "latin1" or "wlatin1" => Western,
                "wlatin2" => Encoding.GetEncoding(1250),
                "macroman" => Encoding.GetEncoding("macintosh"),
                _ when int.TryParse(plain.Replace("windows", "").Replace("cp", ""), out var page) && page > 0 =>
                    Encoding.GetEncoding(page),
                _ => Encoding.GetEncoding(name.Trim()),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UnusableInputException(
                $"'{name}' is not an encoding such as utf-8, windows-1252 or shift_jis",
                error
            );
        }
    }

    /// <summary>
    /// Digits, separators and line ends are ASCII, which in UTF-16 leaves a zero in every other byte.
    /// </summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var low = 0;
        var high = 0;
        var pairs = Math.Min(head.Length, 4096) / 2;
        for (var i = 0; i < pairs; i++)
        {
            var first = head[2 * i];
            var second = head[2 * i + 1];
            if (first == 0 && second == 0)
                return null;
            low += second == 0 ? 1 : 0;
            high += first == 0 ? 1 : 0;
        }

        if (Math.Max(low, high) * 4 <= pairs)
            return null;
        return low > high ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}
