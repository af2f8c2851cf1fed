using System.Globalization;

namespace TrialMonitor.Tables;

/// <summary>
/// Finds short decimals that were once stored in 32 bits, as Stata's floats are. They come back as 15.100000381 for
/// 15.1, so that differences which were equal no longer tie.
/// </summary>
/// <param name="Example">One such number.</param>
/// <param name="Decimals">The decimals to which rounding restores them all.</param>
internal sealed record SinglePrecision(string Example, int Decimals)
{
    /// <summary>A float keeps every decimal of this many significant digits.</summary>
    private const int KeptDigits = 6;

    private const int FewestSigns = 3;

    /// <param name="numbers">In the plain form of <see cref="NumberText"/>.</param>
    /// <returns>Null unless nearly every long number is a short one that has been through a float.</returns>
    public static SinglePrecision? Among(IEnumerable<string> numbers)
    {
        var longNumbers = numbers.Where(number => number.Contains('.') && Digits(number) > KeptDigits + 1).ToHashSet();
        var originals = new List<(string Number, string Original)>();
        foreach (var (index, number) in longNumbers.Index())
        {
            if (Original(number) is { } original)
                originals.Add((number, original));
            if (index + 1 - originals.Count > longNumbers.Count / 10)
                return null;
        }

        if (originals.Count < FewestSigns)
            return null;
        var restored = numbers.Except(longNumbers).Concat(originals.Select(pair => pair.Original));
        return new SinglePrecision(originals[0].Number, restored.Max(DecimalsOf));
    }

    public static IEnumerable<string> Notes(Column column, IReadOnlyList<string> numbers, int decimals)
    {
        if (Among(numbers) is { } found && found.Decimals < decimals && DecimalsMatter(numbers, found, decimals))
            yield return $"Column {Phrases.Quote(column.Name)} has numbers such as {found.Example}, which have passed "
                + "through single precision, so that equal differences no longer tie. Round them with "
                + $"--decimals {found.Decimals}, or the endpoint's decimals: {found.Decimals}.";
    }

    private static bool DecimalsMatter(IReadOnlyList<string> numbers, SinglePrecision found, int decimals) =>
        numbers
            .Select(NumberText.Value)
            .Any(value => Math.Round(value, Math.Min(decimals, 15)) != Math.Round(value, Math.Min(found.Decimals, 15)));

    /// <returns>The short decimal whose float prints as this number, if there is one.</returns>
    private static string? Original(string number)
    {
        var value = NumberText.Value(number);
        var narrowed = (float)value;
        var lastPlace = Math.Pow(10, -DecimalsOf(number));
        if (Math.Abs(narrowed - value) > Math.Max(0.51 * lastPlace, 1e-14 * Math.Abs(value)))
            return null;
        var shortest = NumberText.Plain(narrowed.ToString("R", CultureInfo.InvariantCulture), DecimalMark.Point);
        return shortest is not null && Digits(shortest) <= KeptDigits ? shortest : null;
    }

    private static int Digits(string number) => number.Replace(".", "").TrimStart('-', '0').Length;

    private static int DecimalsOf(string number) => number.Contains('.') ? number.Length - number.IndexOf('.') - 1 : 0;
}
