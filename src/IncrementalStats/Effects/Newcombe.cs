namespace IncrementalStats;

/// <summary>
/// An interval for a difference of risks that keeps its width when an arm has no events: method 10 of Newcombe (1998),
/// "Interval estimation for the difference between independent proportions: comparison of eleven methods", Statistics
/// in Medicine 17, 873-890. With blocks, an arm counts as the number of patients that its weighted risk is worth.
/// </summary>
internal static class Newcombe
{
    public static RiskDifference RiskDifference(StratumCells cells, long eventValue)
    {
        var treated = RiskOf(cells, Arm.Treated, eventValue);
        var control = RiskOf(cells, Arm.Control, eventValue);
        var difference = treated.Value - control.Value;
        var lower = difference - double.Hypot(treated.Value - treated.Lower, control.Upper - control.Value);
        var upper = difference + double.Hypot(treated.Upper - treated.Value, control.Value - control.Lower);
        var estimate = new Estimate(difference, Math.Max(lower, -1), Math.Min(upper, 1));
        return new RiskDifference(treated.Events, control.Events, treated.Value, control.Value, estimate);
    }

    /// <summary>One arm's risk, with Wilson's score interval.</summary>
    private static Risk RiskOf(StratumCells cells, Arm arm, long eventValue)
    {
        var events = Array.ConvertAll(cells.Blocks, block =>
            block[arm].Values[^1] == eventValue ? block[arm].Counts[^1] : 0
        );
        var risk = Math.Min(
            1,
            cells.Blocks.Select((block, k) => cells.Shares[k] * events[k] / block[arm].Patients).Sum()
        );
        var shrinkage = Tails.Z95 * Tails.Z95 / cells.EquivalentCount(block => block[arm].Patients);
        var centre = (risk + shrinkage / 2) / (1 + shrinkage);
        var margin = Math.Sqrt(shrinkage * (risk * (1 - risk) + shrinkage / 4)) / (1 + shrinkage);
        return new Risk(events.Sum(), risk, centre - margin, centre + margin);
    }

    private readonly record struct Risk(int Events, double Value, double Lower, double Upper);
}
