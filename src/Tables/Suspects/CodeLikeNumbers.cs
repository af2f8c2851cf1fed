namespace TrialMonitor.Tables;

/// <summary>
/// Finds numbers that probably stand for "unknown", such as -99 among ages or 9 on a four-point scale.
/// </summary>
internal static class CodeLikeNumbers
{
    /// <param name="numbers">In the plain form of <see cref="NumberText"/>.</param>
    /// <returns>Those that are spelt as codes usually are, and lie far from the rest; in ascending order.</returns>
    public static List<string> Among(IEnumerable<string> numbers)
    {
        var distinct = numbers.ToHashSet();
        var suspects = distinct.Where(IsSpeltLikeCode).ToList();
        if (suspects.Count == 0 || distinct.Count - suspects.Count < 2)
            return [];

        var rest = distinct.Except(suspects).Select(NumberText.Value).ToList();
        var low = rest.Min();
        var high = rest.Max();
        var codes = new List<string>();
        foreach (var suspect in suspects.OrderBy(number => Math.Abs(NumberText.Value(number) - rest[0])))
        {
            var value = NumberText.Value(suspect);
            var isFar = Math.Max(low - value, value - high) > high - low;
            var isOnlyNegative = low >= 0 && suspect.StartsWith("-9", StringComparison.Ordinal);
            if (isFar || isOnlyNegative)
            {
                codes.Add(suspect);
                continue;
            }

            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        return [.. codes.OrderBy(NumberText.Value)];
    }

    public static IEnumerable<string> Notes(Column column, IReadOnlyList<string> numbers)
    {
        var codes = Among(numbers);
        if (codes.Count == 0)
            yield break;
        var counted = codes.Select(code => $"{code} ({Phrases.Count(numbers.Count(code.Equals), "patient")})");
        var finding =
            codes.Count == 1
                ? "a value far from the rest that looks like a code, and it was used as it stands"
                : "values far from the rest that look like codes, and they were used as they stand";
        var condition = codes.Count == 1 ? "If it is a code" : "If they are codes";
        yield return $"Column {Phrases.Quote(column.Name)} has {finding}: {Phrases.List(counted)}. "
            + $"{condition}, {column.HowToDeclareMissing(codes)}.";
    }

    /// <summary>A run of 9s, 8s or 7s such as 999 or 99.9; or 9s and one more digit, such as -96 or 997.</summary>
    private static bool IsSpeltLikeCode(string number)
    {
        var digits = number.Replace("-", "").Replace(".", "");
        if (digits.Length > 9 || digits[0] is < '7' or > '9')
            return false;
        if (digits.Trim(digits[0]) == "")
            return !number.Contains('.') || digits.Length > 2;
        return !number.Contains('.') && digits[..^1].Trim('9') == "" && (number[0] == '-' || digits[^1] >= '5');
    }
}
