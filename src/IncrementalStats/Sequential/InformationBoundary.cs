namespace IncrementalStats;

/// <summary>
/// Turns cumulative alpha into a level for each look at one analysis, from the information that its strata really had.
/// Alert when <see cref="HeterogeneityResult.PWeighted"/> or <see cref="ScoreTestResult.P"/> is at most the level. The
/// same looks always give the same levels. After the hundredth look, they come from a close approximation whose cost
/// does not grow.
/// </summary>
public sealed class InformationBoundary
{
    private readonly LookHistory _history = new();
    private readonly Dictionary<int, NullCell> _latest = [];

    /// <summary>Takes a look, and returns its level: 0 if there is nothing new to spend.</summary>
    /// <param name="strata">The information of two or more strata, as a result gives it.</param>
    /// <param name="cumulativeAlpha">
    /// What this look and all before it may spend together; see <see cref="SpendingFunction"/>.
    /// </param>
    public double Next(IReadOnlyList<EffectInformation> strata, double cumulativeAlpha)
    {
        var look = Follow(strata, cumulativeAlpha);
        var level = _history.Level(
            look,
            cumulativeAlpha - _history.Spent,
            cumulativeAlpha,
            approximatesLateLooks: true
        );
        _history.Record(look, cumulativeAlpha, level);
        return level;
    }

    /// <inheritdoc cref="SpendingBoundary.Restore"/>
    public void Restore(IReadOnlyList<EffectInformation> strata, double cumulativeAlpha, double level)
    {
        LookHistory.CheckLevel(level);
        _history.Record(Follow(strata, cumulativeAlpha), cumulativeAlpha, level);
    }

    /// <summary>
    /// An estimate of information can fall as the common effect moves. It is kept from falling below that of the
    /// stratum's last look, less the share of its observations that were since removed.
    /// </summary>
    private InformationLook Follow(IReadOnlyList<EffectInformation> strata, double cumulativeAlpha)
    {
        Validate(strata);
        LookHistory.CheckAlpha(cumulativeAlpha);
        var model = new List<NullStratum>();
        foreach (var stratum in strata.OrderBy(stratum => stratum.Stratum))
        {
            var information = Math.Clamp(stratum.Information, 1e-15, 1e15);
            var cell = new NullCell(information, stratum.Observations, stratum.Removals, Deviation: 1);
            if (_latest.TryGetValue(stratum.Stratum, out var before))
                cell = cell with { Information = Math.Max(information, before.InformationKeptBy(cell)) };
            _latest[stratum.Stratum] = cell;
            model.Add(new NullStratum(stratum.Stratum, cell, Control: default, Loading: Math.Sqrt(cell.Information)));
        }
        return new InformationLook([.. model]);
    }

    private static void Validate(IReadOnlyList<EffectInformation> strata)
    {
        ArgumentNullException.ThrowIfNull(strata);
        var areDistinct = strata.DistinctBy(stratum => stratum.Stratum).Count() == strata.Count;
        if (strata.Count < 2 || !areDistinct || !strata.All(IsUsable))
            throw new ArgumentException(
                "A look needs two or more distinct strata, each with information and observations.",
                nameof(strata)
            );
    }

    private static bool IsUsable(EffectInformation stratum) =>
        stratum.Information > 0 && double.IsFinite(stratum.Information) && stratum.Observations > 0;
}
