using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// A block's distinct outcomes, each in a numbered slot, and what is derived from them. A slot whose patients have
/// all been removed stays, with no weight, until the next rebuild; so a removal never moves a difference. A stratum
/// without blocks is one block.
/// </summary>
internal sealed class Block : IBlock
{
    private readonly ArmState[] _arms = [new(), new()];
    private Slot[] _slots = [];

    public int SlotCount { get; private set; }

    public Span<Slot> Slots => _slots.AsSpan(0, SlotCount);

    /// <summary>Slots from this number on are new: <see cref="Differences"/> does not hold them yet.</summary>
    public int FoldedSlots { get; private set; }

    public long FoldedPatientPairs { get; private set; }

    /// <summary>
    /// Whether every folded slot stands for exactly one patient, so that all differences weigh the same.
    /// </summary>
    public bool IsUntied { get; private set; }

    public bool HasChanged { get; private set; }

    public SortedDifferences Differences { get; private set; } = new();

    /// <summary>
    /// For each <see cref="Lane"/> of another stratum and each slot: the sum of sign(own difference − other
    /// difference), over this block's patients in the opposite arm and all the lane's pairs of patients. Every U and h
    /// follows from these.
    /// </summary>
    public long[][] SignSums { get; private set; } = [];

    public long PatientPairs => (long)_arms[0].Patients * _arms[1].Patients;

    public long DistinctPairs => (long)_arms[0].Distinct * _arms[1].Distinct;

    public int DistinctOutcomes => _arms[0].Distinct + _arms[1].Distinct;

    public double EffectiveSize => VanElteren.EffectiveSize(_arms[0].Patients, _arms[1].Patients);

    public long SlotPairs => (long)_arms[0].SlotOf.Count * _arms[1].SlotOf.Count;

    public bool IsWasteful => SlotPairs > DistinctPairs + DistinctPairs / 4 + 64;

    public bool IsStorable => SlotCount <= SortedDifferences.MostSlots;

    public int Patients(Arm arm) => _arms[(int)arm].Patients;

    public int Partners(Arm arm) => _arms[1 - (int)arm].Patients;

    public long Removals(Arm arm) => _arms[(int)arm].Removals;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTouched(int slot) => slot >= FoldedSlots || _slots[slot].Count != _slots[slot].Folded;

    public int? Find(Arm arm, long value) =>
        _arms[(int)arm].SlotOf.TryGetValue(value, out var slot) && _slots[slot].Count > 0 ? slot : null;

    public void Add(Arm arm, long value)
    {
        var state = _arms[(int)arm];
        var slot = SlotFor(state, value);
        if (_slots[slot].Count == 0)
            state.Distinct++;
        _slots[slot].Count++;
        state.Patients++;
        state.Cell = null;
        HasChanged = true;
    }

    public void Remove(Arm arm, long value)
    {
        var state = _arms[(int)arm];
        var slot = Find(arm, value) ?? throw new InvalidOperationException(Outcomes.NoSuchPatient);
        _slots[slot].Count--;
        if (_slots[slot].Count == 0)
            state.Distinct--;
        state.Patients--;
        state.Removals++;
        state.Cell = null;
        HasChanged = true;
    }

    /// <summary>An arm's slots, ascending by outcome.</summary>
    public int[] Order(Arm arm)
    {
        var state = _arms[(int)arm];
        if (state.Unordered.Count > 0)
        {
            state.Order = MergeIntoOrder(state.Order, state.Unordered);
            state.Unordered.Clear();
        }
        return state.Order;
    }

    /// <summary>
    /// The slots of <see cref="Cell"/>'s outcomes: <see cref="Order"/> without those that have emptied.
    /// </summary>
    public int[] OccupiedSlots(Arm arm)
    {
        var order = Order(arm);
        return order.Length == _arms[(int)arm].Distinct ? order : WithoutEmpty(order);
    }

    public Cell Cell(Arm arm)
    {
        var state = _arms[(int)arm];
        return state.Cell ??= IncrementalStats.Cell.Of(_slots, OccupiedSlots(arm));
    }

    /// <summary>Drops the empty slots and zeroes the sign sums, ready for a rebuild.</summary>
    public void Reset(int lanes, bool store)
    {
        if (SlotPairs > DistinctPairs)
            Compact();
        Differences.Resize(store ? (int)DistinctPairs : 0);
        if (SignSums.Length != lanes)
            SignSums = new long[lanes][];
        for (var lane = 0; lane < lanes; lane++)
        {
            if (SignSums[lane]?.Length == SlotCount)
                Array.Clear(SignSums[lane]);
            else
                SignSums[lane] = new long[SlotCount];
        }
    }

    public void MakeRoomForNewSlots()
    {
        for (var other = 0; other < SignSums.Length; other++)
        {
            if (SignSums[other].Length < SlotCount)
                Array.Resize(ref SignSums[other], _slots.Length);
        }
    }

    public void MarkFolded()
    {
        for (var slot = 0; slot < SlotCount; slot++)
            _slots[slot].Folded = _slots[slot].Count;
        FoldedSlots = SlotCount;
        FoldedPatientPairs = PatientPairs;
        HasChanged = false;
        IsUntied = PatientPairs == DistinctPairs && DistinctPairs == SlotPairs;
    }

    public void Release()
    {
        Differences = new();
        SignSums = [];
    }

    private int[] WithoutEmpty(int[] order) => Array.FindAll(order, slot => _slots[slot].Count > 0);

    private int[] MergeIntoOrder(int[] order, List<int> unordered)
    {
        var added = unordered.ToArray();
        var values = Array.ConvertAll(added, slot => _slots[slot].Value);
        Array.Sort(values, added);
        var merged = new int[order.Length + added.Length];
        for (int i = 0, j = 0, next = 0; next < merged.Length; next++)
        {
            var takesOld = j == added.Length || (i < order.Length && _slots[order[i]].Value < values[j]);
            merged[next] = takesOld ? order[i++] : added[j++];
        }
        return merged;
    }

    private void Compact()
    {
        Cell[] cells = [Cell(Arm.Treated), Cell(Arm.Control)];
        _slots = [];
        SlotCount = 0;
        foreach (var (state, cell) in _arms.Zip(cells))
        {
            state.SlotOf.Clear();
            state.Order = [];
            foreach (var (value, count) in cell.Values.Zip(cell.Counts))
            {
                var slot = SlotFor(state, value);
                _slots[slot].Count = count;
            }
        }
    }

    private int SlotFor(ArmState state, long value)
    {
        if (state.SlotOf.TryGetValue(value, out var known))
            return known;
        state.SlotOf.Add(value, SlotCount);
        if (SlotCount == _slots.Length)
            Array.Resize(ref _slots, Math.Max(8, 2 * SlotCount));
        _slots[SlotCount].Value = value;
        state.Unordered.Add(SlotCount);
        return SlotCount++;
    }

    private sealed class ArmState
    {
        public readonly Dictionary<long, int> SlotOf = [];
        public readonly List<int> Unordered = [];
        public int[] Order = [];
        public Cell? Cell;
        public int Patients;
        public int Distinct;
        public long Removals;
    }
}
