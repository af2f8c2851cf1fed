namespace IncrementalStats;

/// <summary>
/// A running sum at one look. Its mean is <paramref name="Deviation"/> times a standard normal score.
/// </summary>
/// <param name="Information">The variance of the sum.</param>
/// <param name="Observations">How many terms it has.</param>
/// <param name="Removals">How many terms have ever left it.</param>
/// <param name="Deviation">The standard deviation of its mean.</param>
internal readonly record struct NullCell(double Information, int Observations, long Removals, double Deviation)
{
    /// <summary>
    /// The information that a later look still holds. Each removal is taken to have hit a shared observation.
    /// </summary>
    public double InformationKeptBy(NullCell later)
    {
        var most = Math.Min(Observations, later.Observations);
        return Math.Clamp(Observations - (later.Removals - Removals), 0, most) * (Information / Observations);
    }

    /// <summary>The correlation of the score with the same cell's at a later look.</summary>
    public double CorrelationWith(NullCell later) =>
        Observations == 0 ? 0 : Math.Min(1, InformationKeptBy(later) / Math.Sqrt(Information * later.Information));
}
