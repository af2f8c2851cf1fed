namespace IncrementalStats;

/// <summary>
/// Turns cumulative alpha into a level for each look at one analysis, from the cell sizes that the looks really had.
/// Alert when <see cref="HeterogeneityResult.PSmallSample"/> is at most the level. The same looks always give the same
/// levels. Levels are lowered where the sizes suggest that they followed the outcomes: a stratum stalled, or strata
/// allocate differently.
/// </summary>
public sealed class SpendingBoundary
{
    private readonly LookHistory _history = new();
    private readonly AdaptationAllowance _allowance = new();

    /// <summary>
    /// Whether looks after the hundredth get their levels from a close approximation, whose cost does not grow with the
    /// earlier looks. It may be turned on at any look; restore each look with the setting that it was taken with.
    /// </summary>
    public bool ApproximatesLateLooks { get; set; }

    /// <summary>
    /// The part of the cumulative alpha that was held back, because the sizes may have followed the outcomes. It is
    /// never returned.
    /// </summary>
    public double Withheld { get; private set; }

    /// <summary>Takes a look, and returns its level: 0 if there is nothing new to spend.</summary>
    /// <param name="strata">The look's <see cref="HeterogeneityResult.Strata"/>: two or more.</param>
    /// <param name="cumulativeAlpha">
    /// What this look and all before it may spend together; see <see cref="SpendingFunction"/>.
    /// </param>
    public double Next(IReadOnlyList<StratumInformation> strata, double cumulativeAlpha)
    {
        var look = Validate(strata, cumulativeAlpha);
        var increment = Increment(look, cumulativeAlpha);
        if (increment <= 0)
            return 0;
        var level = _history.Level(look, increment, cumulativeAlpha, ApproximatesLateLooks);
        Withheld += cumulativeAlpha - _history.Spent - increment;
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
        LookHistory.CheckLevel(level);
        var look = Validate(strata, cumulativeAlpha);
        if (level > 0 && cumulativeAlpha > _history.Spent)
            Withheld += cumulativeAlpha - _history.Spent - Increment(look, cumulativeAlpha);
        Record(look, cumulativeAlpha, level);
    }

    /// <summary>The alpha that a look may spend, after the allowance.</summary>
    private double Increment(NullLook look, double cumulativeAlpha) =>
        (cumulativeAlpha - _history.Spent) / _allowance.For(look);

    private void Record(NullLook look, double cumulativeAlpha, double level)
    {
        _history.Record(look, cumulativeAlpha, level);
        if (level == 0)
            return;
        _allowance.Record(look);
        if (ApproximatesLateLooks)
            _allowance.KeepAtMost(LookHistory.SimulatedLooks);
    }

    private static CellSizeLook Validate(IReadOnlyList<StratumInformation> strata, double cumulativeAlpha)
    {
        ArgumentNullException.ThrowIfNull(strata);
        LookHistory.CheckAlpha(cumulativeAlpha);
        var areDistinct = strata.DistinctBy(stratum => stratum.Stratum).Count() == strata.Count;
        if (strata.Count < 2 || !areDistinct || !strata.All(IsUsable))
            throw new ArgumentException(
                "A look needs two or more distinct strata, with patients and variances in both arms.",
                nameof(strata)
            );
        return new CellSizeLook(strata);

        static bool IsUsable(StratumInformation stratum) =>
            stratum is { Stratum: >= 0, Treated: > 0, Control: > 0, TreatedVariance: >= 0, ControlVariance: >= 0 }
            && double.IsFinite(stratum.TreatedVariance + stratum.ControlVariance);
    }
}
