using System.Globalization;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// Rewrites a number in one plain form, digit by digit, so that nothing is rounded and equal numbers are equal text.
/// </summary>
internal static partial class NumberText
{
    private const string Power = @"([eE](?<power>[-+]?[0-9]{1,3}))?\z";

    /// <returns>Such as -1234.5; or null if the text is not a number with this decimal mark.</returns>
    public static string? Plain(string text, DecimalMark mark)
    {
        if (IsPlain(text) && (mark == DecimalMark.Point || !text.Contains('.')))
            return text;
        if (!System.Text.Ascii.IsValid(text))
            text = string.Concat(text.Select(ToAscii));
        var match = (mark == DecimalMark.Point ? WithPoint() : WithComma()).Match(text);
        if (!match.Success)
            return null;

        var whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var digits = whole + match.Groups["fraction"].Value;
        var power = match.Groups["power"];
        var point = whole.Length + (power.Success ? int.Parse(power.Value, CultureInfo.InvariantCulture) : 0);
        digits = point < 0 ? new string('0', -point) + digits : digits.PadRight(point, '0');
        point = Math.Max(point, 0);
        var plain = $"{digits[..point].TrimStart('0').PadLeft(1, '0')}.{digits[point..].TrimEnd('0')}".TrimEnd('.');
        return text[0] == '-' && plain != "0" ? "-" + plain : plain;
    }

    /// <summary>The value of a number in the plain form.</summary>
    public static double Value(string plain) => double.Parse(plain, CultureInfo.InvariantCulture);

    /// <summary>The number with either decimal mark, for guesses and notes. Null if the text is no number.</summary>
    public static string? Likeliest(string text) => Plain(text, DecimalMark.Point) ?? Plain(text, DecimalMark.Comma);

    /// <summary>Most numbers come in the plain form already.</summary>
    public static bool IsPlain(string text)
    {
        var digits = text.StartsWith('-') ? text.AsSpan(1) : text;
        var point = digits.IndexOf('.');
        var whole = point < 0 ? digits : digits[..point];
        if (!IsDigits(whole) || whole is ['0', _, ..] || text == "-0")
            return false;
        return point < 0 || (IsDigits(digits[(point + 1)..]) && digits[^1] != '0');
    }

    private static bool IsDigits(ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            if (!char.IsAsciiDigit(c))
                return false;
        }

        return !text.IsEmpty;
    }

    private static char ToAscii(char c) =>
        c switch
        {
            '−' or '–' => '-',
            '’' => '\'',
            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0), // Full-width forms.
            _ => char.IsWhiteSpace(c) ? ' ' : c,
        };

    [GeneratedRegex(
        @"\A[-+]?(?=\.?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+)(\.(?<fraction>[0-9]*))?" + Power
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"\A[-+]?(?=,?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,(?<fraction>[0-9]+))?" + Power
    )]
    private static partial Regex WithComma();
}
