namespace IncrementalStats;

/// <summary>
/// The outcomes of a two-arm comparison in several strata, ready for Dai and Stern's test of treatment effect
/// heterogeneity. Results are exact, and do not depend on the order of the changes or on how often you test. An
/// instance is not thread-safe.
/// </summary>
/// <remarks>
/// Patients may be given a block, such as a period of enrolment. They are then compared only within it, and a block
/// that lacks an arm is left out.
/// </remarks>
public sealed class StratifiedSample
{
    private readonly BlockedStrata<Block> _strata;
    private readonly Scale _scale;
    private readonly int _decimals;

    /// <summary>The blocks whose differences and sign sums are held.</summary>
    private Ranking _ranked = Ranking.Empty;

    /// <summary>Creates an empty sample.</summary>
    /// <param name="strata">How many strata there are. They are numbered from 0.</param>
    /// <param name="scale"><see cref="Scale.Additive"/> or <see cref="Scale.Ratio"/>.</param>
    /// <param name="decimals">
    /// Outcomes are given as multiples of 10^−decimals. Only <see cref="Describe"/> uses this.
    /// </param>
    public StratifiedSample(int strata, Scale scale = Scale.Additive, int decimals = 0)
    {
        _strata = new BlockedStrata<Block>(strata);
        Outcomes.CheckDecimals(decimals);
        if (scale is not (Scale.Additive or Scale.Ratio))
            throw new ArgumentOutOfRangeException(nameof(scale), "The scale must be additive or ratio.");
        _scale = scale;
        _decimals = decimals;
    }

    /// <summary>
    /// The bytes now held for differences. Room to grow can put it above <see cref="MemoryNeeded"/>, and coarse
    /// outcomes may need none.
    /// </summary>
    public long MemoryHeld => _ranked.Blocks.Sum(block => block.Differences.Bytes) + _ranked.BytesForBlocks;

    /// <summary>
    /// How many tests sorted every difference afresh, because that was cheaper than folding the changes in.
    /// </summary>
    internal int Rebuilds { get; private set; }

    /// <summary>
    /// Adds a patient, in constant time. The next <see cref="Test"/> folds in all changes as one batch.
    /// </summary>
    /// <param name="stratum">The patient's stratum.</param>
    /// <param name="arm">The patient's arm.</param>
    /// <param name="outcome">
    /// At most 18 digits, and positive on the ratio scale. See <see cref="Outcomes.TryScale"/>.
    /// </param>
    public void Add(int stratum, Arm arm, long outcome) => Add(stratum, arm, outcome, block: "");

    /// <summary>Adds a patient who is to be compared only with those of the same stratum and block.</summary>
    public void Add(int stratum, Arm arm, long outcome, string block)
    {
        if (outcome > Outcomes.Largest || outcome < (_scale == Scale.Ratio ? 1 : -Outcomes.Largest))
            throw new ArgumentOutOfRangeException(
                nameof(outcome),
                "It must have at most 18 digits, and be positive for ratios."
            );
        _strata.FindOrAdd(stratum, arm, block).Add(arm, outcome);
    }

    /// <summary>
    /// Removes a patient, in constant time. To correct an outcome, remove the old one and add the new.
    /// </summary>
    /// <exception cref="InvalidOperationException">No patient in that cell has that outcome.</exception>
    public void Remove(int stratum, Arm arm, long outcome) => Remove(stratum, arm, outcome, block: "");

    /// <summary>Removes a patient from a block.</summary>
    /// <exception cref="InvalidOperationException">No patient in that cell has that outcome.</exception>
    public void Remove(int stratum, Arm arm, long outcome, string block) =>
        _strata.Holding(stratum, arm, block).Remove(arm, outcome);

    /// <summary>The number of patients in one arm of one stratum.</summary>
    public int Count(int stratum, Arm arm) => _strata.Count(stratum, arm);

    /// <summary>How many of them are in blocks that have both arms. A test counts only these.</summary>
    public int CountCompared(int stratum, Arm arm) => _strata.CountCompared(stratum, arm);

    /// <summary>
    /// The bytes that repeated tests hold for differences: 4 for each pair of distinct treated and control outcomes in
    /// a block, and 8 for each distinct outcome times each block beyond a stratum's first. It is
    /// <see cref="long.MaxValue"/> for a sample that is too large to test at all.
    /// </summary>
    public long MemoryNeeded(int minPerCell)
    {
        var ranking = Eligible(minPerCell);
        if (ranking.Strata.Length < 2)
            return 0;
        if (!ranking.IsCountable)
            return long.MaxValue;
        return ranking.Blocks.Sum(block => block.DistinctPairs) * SortedDifferences.BytesEach + ranking.BytesForBlocks;
    }

    /// <summary>Frees the differences and keeps the patients. The next <see cref="Test"/> rebuilds them.</summary>
    public void Release()
    {
        foreach (var block in _ranked.Blocks)
            block.Release();
        _ranked = Ranking.Empty;
    }

    /// <summary>Tests whether the treatment effect is the same in every stratum.</summary>
    /// <param name="minPerCell">
    /// Strata with fewer patients in either arm are left out. Values below 2 count as 2.
    /// </param>
    /// <exception cref="NotSupportedException">Cells hold more than about 1.6 million patients.</exception>
    public HeterogeneityResult Test(int minPerCell = 2)
    {
        var ranking = Eligible(minPerCell);
        if (ranking.Strata.Length < 2)
            Release();
        else if (!ranking.IsCountable)
            throw new NotSupportedException("The sample is too large: the limit is about 1.6 million patients a cell.");
        else if (_scale == Scale.Ratio)
            Rank<Ratio>(ranking);
        else
            Rank<Difference>(ranking);
        var statistics = new PairStatistics(ranking);
        return new HeterogeneityResult(statistics, Sizes(statistics), _scale, ranking.Strata.Any(_strata.IsBlocked));
    }

    /// <summary>Estimates the effects in the data as they stood when <paramref name="result"/> was computed.</summary>
    /// <exception cref="ArgumentException">The result holds no stratum.</exception>
    public EffectSummary Describe(HeterogeneityResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Strata.Count == 0)
            throw new ArgumentException("No stratum has enough patients to describe.", nameof(result));
        return new EffectEstimator(_scale, _decimals).Describe(result.Cells, result.IsBlocked);
    }

    /// <summary>
    /// A patient's exact h-projection at the last <see cref="Test"/>: the U of the pair that <paramref name="stratum"/>
    /// and <paramref name="otherStratum"/> form, lower index first, with that patient held fixed. Its mean over a cell
    /// is U.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Either stratum was not in the last test, has changed since, or has blocks.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// No patient in that cell has that outcome, or the two strata are the same.
    /// </exception>
    public Fraction Projection(int stratum, Arm arm, long outcome, int otherStratum)
    {
        var parts = ProjectionParts(stratum, arm, outcome, block: "", otherStratum);
        if (_strata.IsBlocked(stratum) || _strata.IsBlocked(otherStratum))
            throw new InvalidOperationException("These strata have blocks, so the patient's block must be given.");
        return parts[0].Projection;
    }

    /// <summary>
    /// The h-projection of a patient in a block: the U between that block and the other stratum, with the patient held
    /// fixed. It is a weighted mean of exact fractions, one for each of the other stratum's blocks.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The block or the other stratum was not in the last test, or either stratum has changed since.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// No patient in that cell has that outcome, or the two strata are the same.
    /// </exception>
    public double Projection(int stratum, Arm arm, long outcome, string block, int otherStratum) =>
        ProjectionParts(stratum, arm, outcome, block, otherStratum).Sum(part => part.Share * part.Projection.Value);

    private List<(double Share, Fraction Projection)> ProjectionParts(
        int stratum,
        Arm arm,
        long outcome,
        string block,
        int otherStratum
    )
    {
        ArgumentOutOfRangeException.ThrowIfEqual(otherStratum, stratum);
        ArgumentOutOfRangeException.ThrowIfNegative(otherStratum);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(otherStratum, _strata.Strata);
        var own = _strata.Find(stratum, arm, block);
        if (own is null || !_ranked.Blocks.Contains(own) || !IsAsRanked(stratum) || !IsAsRanked(otherStratum))
            throw new InvalidOperationException("Both strata must have been in the last test, and be unchanged since.");
        var slot = own.Find(arm, outcome) ?? throw new ArgumentException(Outcomes.NoSuchPatient, nameof(outcome));

        var other = Array.IndexOf(_ranked.Strata, otherStratum);
        var parts = new List<(double, Fraction)>();
        for (var lane = _ranked.FirstLane(other); lane < _ranked.FirstLane(other + 1); lane++)
        {
            var signSum = own.SignSums[lane][slot];
            var comparisons = own.Partners(arm) * _ranked.Lanes[lane].PatientPairs;
            var projection = Fraction.OfSigns(stratum > otherStratum ? signSum : -signSum, comparisons);
            parts.Add((_ranked.Lanes[lane].Share, projection));
        }
        return parts;
    }

    private bool IsAsRanked(int stratum)
    {
        var position = Array.IndexOf(_ranked.Strata, stratum);
        var blocks = _strata.Compared(stratum);
        return position >= 0
            && _ranked.BlocksOf(position).SequenceEqual(blocks)
            && !blocks.Any(block => block.HasChanged);
    }

    private void Rank<T>(Ranking ranking)
        where T : IContrast
    {
        var blocks = ranking.Blocks;
        var sameStrata = ranking.Strata.SequenceEqual(_ranked.Strata);
        var sameBlocks = blocks.SequenceEqual(_ranked.Blocks);
        if (!sameBlocks)
            Release();
        else if (!blocks.Any(block => block.HasChanged))
            return;

        // A single test has no use for stored differences, so they are kept from the second on.
        var store = sameStrata && ranking.HasSeparateLanes && blocks.All(block => block.IsStorable);
        var canUpdate = store && sameBlocks && blocks.All(block => block.Differences.Count > 0 && !block.IsWasteful);
        var updateCost = store ? RankingCost.OfUpdate(ranking) : double.PositiveInfinity;
        var rebuildCost = RankingCost.OfRebuild(ranking);

        // A grid stores no differences, so updates must be much the cheaper before it is given up for them.
        var grid = _scale == Scale.Additive ? DifferenceGrid.For(ranking) : null;
        var costToBeat = Math.Min(canUpdate ? updateCost : 3 * updateCost, rebuildCost);

        // If memory runs out part of the way, nothing counts as ranked and the next test starts afresh.
        _ranked = Ranking.Empty;
        if (grid is not null && RankingCost.OfGrid(ranking, grid) <= costToBeat)
            grid.Run();
        else if (canUpdate && updateCost <= rebuildCost)
            BatchUpdate<T>.Run(ranking);
        else
            Rebuild<T>(ranking, store);
        _ranked = ranking;
    }

    private void Rebuild<T>(Ranking ranking, bool store)
        where T : IContrast
    {
        if (ranking.LargestSignSum < int.MaxValue)
            Rebuild<T, int>.Run(ranking, store);
        else
            Rebuild<T, long>.Run(ranking, store);
        Rebuilds++;
    }

    private Ranking Eligible(int minPerCell)
    {
        int[] strata =
        [
            .. Enumerable.Range(0, _strata.Strata).Where(stratum => _strata.HasPatients(stratum, minPerCell)),
        ];
        return new Ranking(strata, Array.ConvertAll(strata, _strata.Compared));
    }

    private StratumInformation[] Sizes(PairStatistics statistics) =>
        [
            .. statistics.Cells.Zip(statistics.Terms, (cells, term) =>
                new StratumInformation(
                    cells.Stratum,
                    cells.Treated,
                    cells.Control,
                    term.TreatedTrace,
                    term.ControlTrace
                )
                {
                    TreatedRemovals = _strata.All(cells.Stratum).Sum(block => block.Removals(Arm.Treated)),
                    ControlRemovals = _strata.All(cells.Stratum).Sum(block => block.Removals(Arm.Control)),
                }
            ),
        ];
}
