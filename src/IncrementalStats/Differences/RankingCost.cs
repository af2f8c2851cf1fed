namespace IncrementalStats;

/// <summary>
/// What each way of finding the sign sums would take, roughly in nanoseconds of one core. All ways give the same
/// integers, so a poor estimate costs only time.
/// </summary>
internal static class RankingCost
{
    public static double OfRebuild(Ranking ranking) =>
        ranking.Blocks.Sum(block =>
            1000 + 40.0 * block.SlotCount + block.DistinctPairs * (5 + 0.3 * ranking.Lanes.Length)
        );

    public static double OfUpdate(Ranking ranking)
    {
        var held = ranking.Blocks.Sum(block => block.SlotPairs);
        var cost = 0.0;
        foreach (var block in ranking.Blocks.Where(block => block.HasChanged))
        {
            var touched = block.SlotPairs - Untouched(block, Arm.Treated) * Untouched(block, Arm.Control);
            cost += held - 0.7 * block.SlotPairs + touched * (12.0 + 8 * ranking.Lanes.Length);
        }
        return cost;
    }

    /// <summary>
    /// In the units of <see cref="OfUpdate"/>, which is about half the time that tied outcomes really take.
    /// </summary>
    public static double OfGrid(Ranking ranking, DifferenceGrid grid)
    {
        var groups = (ranking.Lanes.Length + 3) / 4;
        return ranking.Blocks.Sum(block => block.DistinctPairs) * (0.35 + 0.35 * groups) + 3.0 * grid.Points * groups;
    }

    private static long Untouched(Block block, Arm arm)
    {
        var untouched = 0;
        foreach (var slot in block.Order(arm))
            untouched += block.IsTouched(slot) ? 0 : 1;
        return untouched;
    }
}
