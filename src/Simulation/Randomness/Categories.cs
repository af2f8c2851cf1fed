namespace TrialMonitor.Simulation;

/// <summary>The ordered values of a distribution that has only a few, with their chances.</summary>
internal sealed class Categories
{
    private readonly double[] values;
    private readonly double[] sharesUpTo;

    /// <param name="weighted">In any order. A value may come more than once.</param>
    public Categories(IEnumerable<(double Value, double Weight)> weighted)
    {
        var byValue = weighted.GroupBy(one => one.Value, one => one.Weight).OrderBy(same => same.Key).ToList();
        var total = byValue.Sum(same => same.Sum());
        values = [.. byValue.Select(same => same.Key)];
        sharesUpTo = new double[values.Length];
        var weightSoFar = 0.0;
        foreach (var (index, same) in byValue.Index())
        {
            weightSoFar += same.Sum();
            sharesUpTo[index] = weightSoFar / total;
        }
    }

    public IReadOnlyList<double> Values => values;

    public int Count => values.Length;

    public double ShareOfHighest => Count > 1 ? 1 - sharesUpTo[^2] : 1;

    /// <summary>The lowest value that has at least this share of the distribution at or below it.</summary>
    public double Quantile(double share)
    {
        var index = 0;
        while (index < Count - 1 && sharesUpTo[index] < share)
            index++;
        return values[index];
    }
}
