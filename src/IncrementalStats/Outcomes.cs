namespace IncrementalStats;

/// <summary>Turns decimal text into the integers that the test compares, so that 0.3 − 0.1 ties with 0.2 − 0.0.</summary>
public static class Outcomes
{
    /// <summary>The largest magnitude of a scaled outcome: 18 digits.</summary>
    internal const long Largest = 999_999_999_999_999_999;

    /// <summary>Multiplies a number by 10^<paramref name="decimals"/> and rounds it once, half to even.</summary>
    /// <param name="text">Digits of any length, with an optional sign, decimal point and exponent, such as <c>-1.25e3</c>.</param>
    /// <param name="decimals">How many decimal places to keep.</param>
    /// <param name="scaled">The result, or 0 on failure.</param>
    /// <returns>False if the text is not a number, or the result has more than 18 digits.</returns>
    public static bool TryScale(ReadOnlySpan<char> text, int decimals, out long scaled)
    {
        scaled = 0;
        var negative = TakeSign(ref text);
        var whole = TakeDigits(ref text);
        ReadOnlySpan<char> fraction = [];
        if (text is ['.', ..])
        {
            text = text[1..];
            fraction = TakeDigits(ref text);
        }
        var digits = whole.Length + fraction.Length;
        if (digits == 0 || !TryReadExponent(text, out var exponent))
            return false;

        var digitsKept = whole.Length + exponent + decimals;
        long value = 0;
        var firstDropped = 0;
        var moreDropped = false;
        for (var i = 0; i < digits; i++)
        {
            var digit = (i < whole.Length ? whole[i] : fraction[i - whole.Length]) - '0';
            if (i > digitsKept)
                moreDropped |= digit != 0;
            else if (i == digitsKept)
                firstDropped = digit;
            else if (!TryAppend(ref value, digit))
                return false;
        }
        for (long i = digits; i < digitsKept && value != 0; i++)
        {
            if (!TryAppend(ref value, 0))
                return false;
        }
        if (firstDropped > 5 || (firstDropped == 5 && (moreDropped || long.IsOddInteger(value))))
            value++;
        if (value > Largest)
            return false;
        scaled = negative ? -value : value;
        return true;
    }

    private static bool TryAppend(ref long value, int digit)
    {
        if (value > Largest / 10)
            return false;
        value = value * 10 + digit;
        return true;
    }

    private static bool TryReadExponent(ReadOnlySpan<char> text, out long exponent)
    {
        const long BeyondAnyText = 1L << 40;
        exponent = 0;
        if (text is not ['e' or 'E', .. var rest])
            return text.IsEmpty;
        var negative = TakeSign(ref rest);
        var digits = TakeDigits(ref rest);
        foreach (var digit in digits)
            exponent = Math.Min(exponent * 10 + (digit - '0'), BeyondAnyText);
        if (negative)
            exponent = -exponent;
        return !digits.IsEmpty && rest.IsEmpty;
    }

    private static bool TakeSign(scoped ref ReadOnlySpan<char> text)
    {
        var negative = text is ['-', ..];
        if (text is ['-' or '+', ..])
            text = text[1..];
        return negative;
    }

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && char.IsAsciiDigit(text[length]))
            length++;
        var digits = text[..length];
        text = text[length..];
        return digits;
    }
}
