namespace IncrementalStats;

/// <summary>The Kaplan-Meier curves of the tested strata, with their blocks merged.</summary>
/// <param name="RiskTimes">Up to seven round times from 0, at which every curve gives its number at risk.</param>
/// <param name="Strata">One for each of <see cref="ScoreTestResult.Strata"/>, in the same order.</param>
public sealed record SurvivalCurves(IReadOnlyList<double> RiskTimes, IReadOnlyList<StratumSurvival> Strata);
