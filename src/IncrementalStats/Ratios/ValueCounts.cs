namespace IncrementalStats;

/// <summary>
/// Patients counted by value and arm. Changes wait in a table, and are merged in when the counts are read.
/// </summary>
internal sealed class ValueCounts : IBlock
{
    private static readonly Comparer<ValueCount> ByValue = Comparer<ValueCount>.Create(
        (a, b) => a.Value.CompareTo(b.Value)
    );

    private readonly Dictionary<long, ValueCount> _changes = [];
    private readonly int[] _patients = new int[2];
    private ValueCount[] _ascending = [];

    public long Removals { get; private set; }

    public int Patients(Arm arm) => _patients[(int)arm];

    public void Add(Arm arm, long value) => Change(arm, value, 1);

    public void Remove(Arm arm, long value)
    {
        var position = Array.BinarySearch(_ascending, new ValueCount(value, 0, 0), ByValue);
        var merged = position < 0 ? 0 : _ascending[position][arm];
        if (merged + _changes.GetValueOrDefault(value)[arm] == 0)
            throw new InvalidOperationException(Outcomes.NoSuchPatient);
        Change(arm, value, -1);
        Removals++;
    }

    /// <summary>The values that some patient has. The array is never changed, so a result may keep it.</summary>
    public ValueCount[] Ascending()
    {
        if (_changes.Count == 0)
            return _ascending;
        var changes = _changes.Values.ToArray();
        Array.Sort(_changes.Keys.ToArray(), changes);
        _ascending = ValueCount.Merge(_ascending, changes);
        _changes.Clear();
        return _ascending;
    }

    private void Change(Arm arm, long value, int patients)
    {
        var change = arm == Arm.Treated ? new ValueCount(value, patients, 0) : new ValueCount(value, 0, patients);
        _changes.TryGetValue(value, out var pending);
        _changes[value] = change.Plus(pending);
        _patients[(int)arm] += patients;
    }
}
