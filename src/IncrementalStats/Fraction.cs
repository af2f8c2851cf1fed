namespace IncrementalStats;

/// <summary>
/// An exact probability: a count of half-points over the most that could be scored. It is not reduced.
/// </summary>
/// <param name="Numerator">Two for each comparison won, and one for each tie.</param>
/// <param name="Denominator">Twice the number of comparisons.</param>
public readonly record struct Fraction(Int128 Numerator, Int128 Denominator)
{
    /// <summary>The fraction as a floating-point number.</summary>
    public double Value => (double)Numerator / (double)Denominator;

    internal static Fraction OfSigns(Int128 signSum, Int128 comparisons) => new(comparisons + signSum, 2 * comparisons);
}
