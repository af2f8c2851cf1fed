namespace IncrementalStats;

/// <summary>
/// The share of one arm that is still event-free, as steps down from 1. It is small enough to store at every look: past
/// 50 event times, steps are merged so that the curve is never out by 2% of its whole fall.
/// </summary>
/// <param name="Times">The time of each step.</param>
/// <param name="Survival">The Kaplan-Meier estimate at each of those times, to four decimals.</param>
/// <param name="AtRisk">The patients still followed at each of <see cref="SurvivalCurves.RiskTimes"/>.</param>
/// <param name="LastTime">The longest follow-up, where the curve ends.</param>
/// <param name="Median">The time at which the whole curve reaches a half, or null if it does not.</param>
public sealed record SurvivalCurve(
    IReadOnlyList<double> Times,
    IReadOnlyList<double> Survival,
    IReadOnlyList<int> AtRisk,
    double LastTime,
    double? Median
);
