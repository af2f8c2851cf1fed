namespace IncrementalStats;

/// <summary>The effect on an outcome with two values, of which the higher is the event.</summary>
/// <param name="TreatedEvents">The treated patients who had the event.</param>
/// <param name="ControlEvents">The controls who had it.</param>
/// <param name="TreatedRisk">Their share of the treated arm, from 0 to 1. Blocks count by their weights.</param>
/// <param name="ControlRisk">The same for the control arm.</param>
/// <param name="Difference">The treated risk minus the control risk, with Newcombe's interval.</param>
public sealed record RiskDifference(
    int TreatedEvents,
    int ControlEvents,
    double TreatedRisk,
    double ControlRisk,
    Estimate Difference
);
