namespace IncrementalStats;

/// <summary>The distribution of a binary or ordinal outcome in the tested strata, with their blocks merged.</summary>
/// <param name="Values">The values that occur, ascending and in the outcome's units.</param>
/// <param name="Strata">One for each of <see cref="ScoreTestResult.Strata"/>, in the same order.</param>
public sealed record CategoryCounts(IReadOnlyList<double> Values, IReadOnlyList<StratumCategories> Strata);
