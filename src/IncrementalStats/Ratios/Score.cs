namespace IncrementalStats;

/// <summary>The slope of a log-likelihood in the log ratio, and its variance.</summary>
internal readonly record struct Score(double Value, double Information)
{
    public double Squared => Value * Value / Information;

    public static Score operator +(Score left, Score right) =>
        new(left.Value + right.Value, left.Information + right.Information);

    public static Score operator *(double factor, Score score) => new(factor * score.Value, factor * score.Information);
}
