namespace IncrementalStats;

/// <summary>The Kaplan-Meier curves of one stratum.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Treated">The treated arm's curve.</param>
/// <param name="Control">The control arm's curve.</param>
public sealed record StratumSurvival(int Stratum, SurvivalCurve Treated, SurvivalCurve Control);
