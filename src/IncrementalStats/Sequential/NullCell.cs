namespace IncrementalStats;

/// <summary>One cell at one look. Its mean is <paramref name="Deviation"/> times a standard normal score.</summary>
internal readonly record struct NullCell(int Patients, long Removals, double Deviation)
{
    /// <summary>
    /// The correlation of the score with the same cell's at a later look. Each removal is taken to have hit a shared
    /// patient.
    /// </summary>
    public double CorrelationWith(NullCell later)
    {
        var shared = Math.Clamp(Patients - (later.Removals - Removals), 0, Math.Min(Patients, later.Patients));
        return Math.Min(1, shared / Math.Sqrt((double)Patients * later.Patients));
    }
}
