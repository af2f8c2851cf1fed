namespace IncrementalStats;

/// <summary>
/// Turns decimal text into the integers that the test compares, so that 0.3 − 0.1 ties with 0.2 − 0.0.
/// </summary>
public static class Outcomes
{
    /// <summary>The largest magnitude of a scaled outcome: 18 digits.</summary>
    internal const long Largest = 999_999_999_999_999_999;

    internal const string NoSuchPatient = "No patient in that cell has that outcome.";

    /// <summary>Multiplies a number by 10^<paramref name="decimals"/> and rounds it once, half to even.</summary>
    /// <param name="text">
    /// Digits of any length, with an optional sign, decimal point and exponent, such as <c>-1.25e3</c>.
    /// </param>
    /// <param name="decimals">How many decimal places to keep.</param>
    /// <param name="scaled">The result, or 0 on failure.</param>
    /// <returns>False if the text is not a number, or the result has more than 18 digits.</returns>
    public static bool TryScale(ReadOnlySpan<char> text, int decimals, out long scaled)
    {
        scaled = 0;
        var unsigned = WithoutSign(text);
        var whole = LeadingDigits(unsigned);
        var rest = unsigned[whole.Length..];
        ReadOnlySpan<char> fraction = [];
        if (rest.StartsWith('.'))
        {
            fraction = LeadingDigits(rest[1..]);
            rest = rest[(1 + fraction.Length)..];
        }
        if (whole.Length + fraction.Length == 0 || !TryReadExponent(rest, out var exponent))
            return false;
        if (!TryRound(whole, fraction, digitsKept: whole.Length + exponent + decimals, out var magnitude))
            return false;
        scaled = text.StartsWith('-') ? -magnitude : magnitude;
        return true;
    }

    internal static void CheckDecimals(int decimals) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((long)decimals), 100, nameof(decimals));

    /// <summary>
    /// Reads the leading digits as an integer, padded with zeros, and rounds by the digits after them.
    /// </summary>
    private static bool TryRound(
        ReadOnlySpan<char> whole,
        ReadOnlySpan<char> fraction,
        long digitsKept,
        out long rounded
    )
    {
        rounded = 0;
        var digits = whole.Length + fraction.Length;
        var value = 0L;
        var firstDropped = 0;
        var moreDropped = false;
        for (var i = 0; i < digits; i++)
        {
            var digit = (i < whole.Length ? whole[i] : fraction[i - whole.Length]) - '0';
            if (i > digitsKept)
                moreDropped |= digit != 0;
            else if (i == digitsKept)
                firstDropped = digit;
            else if (value > Largest / 10)
                return false;
            else
                value = value * 10 + digit;
        }
        for (long i = digits; i < digitsKept && value != 0; i++)
        {
            if (value > Largest / 10)
                return false;
            value *= 10;
        }
        var roundsUp = firstDropped > 5 || (firstDropped == 5 && (moreDropped || long.IsOddInteger(value)));
        rounded = roundsUp ? value + 1 : value;
        return rounded <= Largest;
    }

    private static bool TryReadExponent(ReadOnlySpan<char> text, out long exponent)
    {
        const long BeyondAnyText = 1L << 40;
        exponent = 0;
        if (text.IsEmpty)
            return true;
        if (text[0] is not ('e' or 'E'))
            return false;
        var signed = text[1..];
        var digits = WithoutSign(signed);
        if (digits.IsEmpty || LeadingDigits(digits).Length < digits.Length)
            return false;
        foreach (var digit in digits)
            exponent = Math.Min(exponent * 10 + (digit - '0'), BeyondAnyText);
        if (signed.StartsWith('-'))
            exponent = -exponent;
        return true;
    }

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text) =>
        text.StartsWith('-') || text.StartsWith('+') ? text[1..] : text;

    private static ReadOnlySpan<char> LeadingDigits(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && char.IsAsciiDigit(text[length]))
            length++;
        return text[..length];
    }
}
