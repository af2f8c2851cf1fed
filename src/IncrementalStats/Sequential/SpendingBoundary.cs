namespace IncrementalStats;

/// <summary>
/// Turns cumulative alpha into a level for each look at one analysis, from the cell sizes that the looks really had.
/// Alert when <see cref="HeterogeneityResult.PSmallSample"/> is at most the level. The same looks always give the same
/// levels. Levels are lowered where the sizes suggest that they followed the outcomes: a stratum stalled, or strata
/// allocate differently.
/// </summary>
public sealed class SpendingBoundary
{
    /// <summary>
    /// Earlier looks are ignored while all they spent is below this share of the increment. That only lowers the level.
    /// </summary>
    private const double Negligible = 1e-3;

    /// <summary>Below this, the increment serves as the level, which is always valid.</summary>
    private const double SmallestSolved = 1e-100;

    private readonly List<PastLook> _looks = [];
    private double _spent;

    /// <summary>Takes a look, and returns its level: 0 if there is nothing new to spend.</summary>
    /// <param name="strata">The look's <see cref="HeterogeneityResult.Strata"/>: two or more.</param>
    /// <param name="cumulativeAlpha">
    /// What this look and all before it may spend together; see <see cref="SpendingFunction"/>.
    /// </param>
    public double Next(IReadOnlyList<StratumInformation> strata, double cumulativeAlpha)
    {
        var look = Validate(strata, cumulativeAlpha);
        var increment = (cumulativeAlpha - _spent) / AdaptationAllowance.For(look, _looks.Select(past => past.Strata));
        if (increment <= 0)
            return 0;
        var earlier = _looks.FindAll(past => past.CumulativeAlpha > Negligible * increment);
        var level =
            earlier.Count == 0 || increment < SmallestSolved
                ? increment
                : Math.Clamp(
                    FirstCrossing.Level(look, earlier, increment, cumulativeAlpha, seed: _looks.Count),
                    increment,
                    cumulativeAlpha
                );
        Record(look, cumulativeAlpha, level);
        return level;
    }

    /// <summary>
    /// Adopts a recorded look without recomputing it. Later levels are the same as if <see cref="Next"/> had returned
    /// this one.
    /// </summary>
    /// <param name="strata">What was passed to <see cref="Next"/>.</param>
    /// <param name="cumulativeAlpha">What was passed to <see cref="Next"/>.</param>
    /// <param name="level">What it returned.</param>
    public void Restore(IReadOnlyList<StratumInformation> strata, double cumulativeAlpha, double level)
    {
        if (!(level is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(level), "A level must be at least 0 and below 1.");
        Record(Validate(strata, cumulativeAlpha), cumulativeAlpha, level);
    }

    private void Record(NullLook look, double cumulativeAlpha, double level)
    {
        _spent = Math.Max(_spent, cumulativeAlpha);
        if (level > 0)
            _looks.Add(new PastLook(look, _spent, level));
    }

    private static NullLook Validate(IReadOnlyList<StratumInformation> strata, double cumulativeAlpha)
    {
        ArgumentNullException.ThrowIfNull(strata);
        if (!(cumulativeAlpha is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(cumulativeAlpha),
                "Cumulative alpha must be at least 0 and below 1."
            );
        if (
            strata.Count < 2
            || strata.DistinctBy(stratum => stratum.Stratum).Count() < strata.Count
            || !strata.All(IsUsable)
        )
            throw new ArgumentException(
                "A look needs two or more distinct strata, with patients and variances in both arms.",
                nameof(strata)
            );
        return new NullLook(strata);

        static bool IsUsable(StratumInformation stratum) =>
            stratum is { Stratum: >= 0, Treated: > 0, Control: > 0, TreatedVariance: >= 0, ControlVariance: >= 0 }
            && double.IsFinite(stratum.TreatedVariance + stratum.ControlVariance);
    }
}
