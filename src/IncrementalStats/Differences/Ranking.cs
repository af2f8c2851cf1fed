namespace IncrementalStats;

/// <summary>
/// The blocks of the strata in one test, and the lanes that their differences are counted in. As a rule each block has
/// its own lane. Very many blocks would need too many sign sums, so then a stratum's blocks of equal size share a lane:
/// a difference weighs in inverse proportion to the size of its block. Blocks so small are quick to rank afresh.
/// </summary>
internal sealed class Ranking
{
    private const int MostSeparateLanes = 256;

    private readonly int[] _firstBlock;
    private readonly int[] _firstLane;

    /// <param name="strata">The indices of the strata in the sample, ascending.</param>
    /// <param name="blocks">The compared blocks of each.</param>
    public Ranking(int[] strata, Block[][] blocks)
    {
        Strata = strata;
        Blocks = [.. blocks.SelectMany(own => own)];
        StratumOf = new int[Blocks.Length];
        LaneOf = new int[Blocks.Length];
        _firstBlock = new int[strata.Length + 1];
        _firstLane = new int[strata.Length + 1];
        var lanes = new List<Lane>();
        for (var s = 0; s < strata.Length; s++)
        {
            _firstBlock[s + 1] = _firstBlock[s] + blocks[s].Length;
            AddLanes(s, lanes);
            _firstLane[s + 1] = lanes.Count;
        }
        Lanes = [.. lanes];
    }

    public static Ranking Empty { get; } = new([], []);

    /// <summary>
    /// The indices of the strata in the sample. Elsewhere here, a stratum is a position in this list.
    /// </summary>
    public int[] Strata { get; }

    public Block[] Blocks { get; }

    public Lane[] Lanes { get; }

    /// <summary>The stratum of each of <see cref="Blocks"/>.</summary>
    public int[] StratumOf { get; }

    /// <summary>The lane of each of <see cref="Blocks"/>.</summary>
    public int[] LaneOf { get; }

    /// <summary>Whether sign sums can be updated, which needs every block to keep a lane of its own.</summary>
    public bool HasSeparateLanes => Blocks.Length <= MostSeparateLanes || Blocks.Length == Strata.Length;

    /// <summary>The memory of the sign sums, beyond what the same patients would need without blocks.</summary>
    public long BytesForBlocks =>
        sizeof(long) * (long)(Lanes.Length - Strata.Length) * Blocks.Sum(block => (long)block.DistinctOutcomes);

    /// <summary>A sign sum spans three cells and must fit 63 bits. Sums over four cells use 128.</summary>
    public bool IsCountable => LargestSignSum < 1L << 62;

    /// <summary>A bound on the magnitude of any sign sum.</summary>
    public Int128 LargestSignSum =>
        Math.BigMul(
            Blocks.Max(block => Math.Max(block.Patients(Arm.Treated), block.Patients(Arm.Control))),
            Lanes.Max(lane => lane.PatientPairs)
        );

    public ReadOnlySpan<Block> BlocksOf(int stratum) => Blocks.AsSpan(_firstBlock[stratum].._firstBlock[stratum + 1]);

    /// <summary>A stratum's lanes run from its first up to the first of the next stratum.</summary>
    public int FirstLane(int stratum) => _firstLane[stratum];

    private void AddLanes(int stratum, List<Lane> lanes)
    {
        var total = 0.0;
        foreach (var block in BlocksOf(stratum))
            total += block.EffectiveSize;
        var laneOfSize = HasSeparateLanes ? null : new Dictionary<int, int>();
        for (var b = _firstBlock[stratum]; b < _firstBlock[stratum + 1]; b++)
        {
            var block = Blocks[b];
            var size = block.Patients(Arm.Treated) + block.Patients(Arm.Control);
            laneOfSize?.TryAdd(size, lanes.Count);
            var lane = laneOfSize?[size] ?? lanes.Count;
            if (lane == lanes.Count)
                lanes.Add(new Lane(0, 0));
            lanes[lane] = new Lane(
                lanes[lane].PatientPairs + block.PatientPairs,
                lanes[lane].Share + block.EffectiveSize / total
            );
            LaneOf[b] = lane;
            StratumOf[b] = stratum;
        }
    }
}
