namespace IncrementalStats;

/// <summary>Both cells of a block at one moment.</summary>
internal sealed record BlockCells(Cell Treated, Cell Control)
{
    public long PatientPairs => (long)Treated.Patients * Control.Patients;

    public int Patients => Treated.Patients + Control.Patients;

    public int SmallerCell => Math.Min(Treated.Patients, Control.Patients);

    public double EffectiveSize => VanElteren.EffectiveSize(Treated.Patients, Control.Patients);

    public Cell this[Arm arm] => arm == Arm.Treated ? Treated : Control;

    public static BlockCells Of(Block block) => new(block.Cell(Arm.Treated), block.Cell(Arm.Control));

    /// <summary>
    /// Walks the edge between the lower and higher differences, in time linear in the distinct outcomes.
    /// </summary>
    public Split SplitAt<T>(long key)
        where T : IContrast
    {
        var treated = Treated.Values;
        var control = Control.Values;
        var controlCounts = Control.Counts;
        var distinctPairs = 0L;
        var patientPairs = 0L;
        var keyBelow = long.MinValue;
        var keyAbove = long.MaxValue;
        long partners = Control.Patients;
        for (int i = 0, j = 0; i < treated.Length; i++)
        {
            while (j < control.Length)
            {
                var current = T.Key(treated[i], control[j]);
                if (current < key)
                {
                    keyBelow = Math.Max(keyBelow, current);
                    break;
                }
                keyAbove = Math.Min(keyAbove, current);
                partners -= controlCounts[j];
                j++;
            }
            distinctPairs += control.Length - j;
            patientPairs += partners * Treated.Counts[i];
        }
        return new Split(distinctPairs, patientPairs, keyBelow, keyAbove);
    }
}
