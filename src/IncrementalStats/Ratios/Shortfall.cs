namespace IncrementalStats;

/// <summary>What a stratum lacked, when it was left out of a test.</summary>
public enum Shortfall
{
    /// <summary>One of its arms has too few patients.</summary>
    Patients,

    /// <summary>It has too few events or, for odds and risks, too few patients outside its commonest value.</summary>
    Events,

    /// <summary>
    /// No block's outcomes vary or, for hazards, no event came while both arms of its block were at risk.
    /// </summary>
    Comparisons,
}
