using System.Text;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// Reads the bytes that are not UTF-8 as Windows-1252, the commonest code page, and remembers that it did.
/// </summary>
internal sealed partial class WesternFallback : DecoderFallback
{
    public WesternFallback()
    {
        Utf8 = (Encoding)new UTF8Encoding(encoderShouldEmitUTF8Identifier: false).Clone();
        Utf8.DecoderFallback = this;
    }

    /// <summary>UTF-8 with this fallback.</summary>
    public Encoding Utf8 { get; }

    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 3;

    /// <summary>
    /// Whether text that was read this way looks like a Western language. Other code pages come out as runs of
    /// accented letters, or with symbols and capitals inside words.
    /// </summary>
    public static bool IsPlausible(string text) => Ascii.IsValid(text) || !Garbled().IsMatch(text);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    [GeneratedRegex(
        """
            [^\x00-\x7F]{3} | (?<![A-Za-z]) [^\x00-\x7F]{2} (?![A-Za-z])        # A run, or a word with no plain letter.
            | [\x80-\x9F\u0180-\u02B0\u0300-\u1FFF\u2E80-\uFFFF]                # Not in Windows-1252 at all.
            | \p{Ll} [À-ÞŠŒŽŸ]                                                  # A capital inside a word.
            | \p{L} [¡-©«¬¯¶¸¹¼-¿‚„†‡ˆ‰‹›•˜] \p{L} | [£¤¥¦¨¬¯¸ƒˆ˜] \p{L}        # A symbol for a letter.
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Garbled();

    private sealed class Buffer(WesternFallback owner) : DecoderFallbackBuffer
    {
        private string pending = "";
        private int next;

        public override int Remaining => pending.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            pending = TextEncodings.Western.GetString(bytesUnknown);
            next = 0;
            owner.WasUsed = true;
            return true;
        }

        public override char GetNextChar() => next < pending.Length ? pending[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;
            next--;
            return true;
        }
    }
}
