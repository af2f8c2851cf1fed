namespace IncrementalStats;

/// <summary>
/// Differences of one stratum that all weigh the same, so that other differences are ranked among them in integers.
/// </summary>
/// <param name="PatientPairs">How many differences there are.</param>
/// <param name="Share">Their share of the stratum's weight.</param>
internal sealed record Lane(long PatientPairs, double Share);
