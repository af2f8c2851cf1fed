namespace IncrementalStats;

/// <summary>
/// A sample's blocks, by stratum and name. They are listed in the order of their names, so that no sum depends on which
/// came first.
/// </summary>
internal sealed class BlockedStrata<TBlock>
    where TBlock : class, IBlock, new()
{
    private readonly SortedList<string, TBlock>[] _strata;

    public BlockedStrata(int strata)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(strata);
        _strata = new SortedList<string, TBlock>[strata];
        for (var stratum = 0; stratum < strata; stratum++)
            _strata[stratum] = new SortedList<string, TBlock>(StringComparer.Ordinal);
    }

    public int Strata => _strata.Length;

    public TBlock? Find(int stratum, Arm arm, string block)
    {
        ArgumentNullException.ThrowIfNull(block);
        BlocksOf(stratum, arm).TryGetValue(block, out var found);
        return found;
    }

    /// <summary>The block that a patient is to be removed from.</summary>
    public TBlock Holding(int stratum, Arm arm, string block) =>
        Find(stratum, arm, block) ?? throw new InvalidOperationException(Outcomes.NoSuchPatient);

    public TBlock FindOrAdd(int stratum, Arm arm, string block)
    {
        if (Find(stratum, arm, block) is { } known)
            return known;
        var added = new TBlock();
        _strata[stratum].Add(block, added);
        return added;
    }

    public IList<TBlock> All(int stratum) => _strata[stratum].Values;

    /// <summary>The blocks that have patients in both arms.</summary>
    public TBlock[] Compared(int stratum) => [.. All(stratum).Where(HasBothArms)];

    /// <summary>Whether any of the stratum's compared patients were given a block.</summary>
    public bool IsBlocked(int stratum) =>
        _strata[stratum].Any(block => block.Key.Length > 0 && HasBothArms(block.Value));

    public int Count(int stratum, Arm arm) => BlocksOf(stratum, arm).Values.Sum(block => block.Patients(arm));

    public int CountCompared(int stratum, Arm arm)
    {
        var blocks = BlocksOf(stratum, arm).Values;
        var patients = 0;
        for (var i = 0; i < blocks.Count; i++)
            patients += HasBothArms(blocks[i]) ? blocks[i].Patients(arm) : 0;
        return patients;
    }

    /// <summary>Whether both arms have this many compared patients, and at least 2.</summary>
    public bool HasPatients(int stratum, int minPerCell) =>
        Math.Min(CountCompared(stratum, Arm.Treated), CountCompared(stratum, Arm.Control)) >= Math.Max(2, minPerCell);

    private static bool HasBothArms(TBlock block) => block.Patients(Arm.Treated) > 0 && block.Patients(Arm.Control) > 0;

    private SortedList<string, TBlock> BlocksOf(int stratum, Arm arm)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stratum);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(stratum, _strata.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)arm, (uint)Arm.Control, nameof(arm));
        return _strata[stratum];
    }
}
