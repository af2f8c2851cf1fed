namespace IncrementalStats;

/// <summary>
/// Holm (1979), "A simple sequentially rejective multiple test procedure", Scandinavian Journal of Statistics 6, 65-70.
/// </summary>
internal static class Holm
{
    /// <summary>The adjusted p-values, in the order given.</summary>
    public static double[] Adjust(double[] pValues)
    {
        var adjusted = new double[pValues.Length];
        var ascending = new int[pValues.Length];
        for (var i = 0; i < ascending.Length; i++)
            ascending[i] = i;
        Array.Sort(ascending, (a, b) => pValues[a].CompareTo(pValues[b]));
        var largest = 0.0;
        for (var rank = 0; rank < ascending.Length; rank++)
        {
            largest = Math.Clamp((pValues.Length - rank) * pValues[ascending[rank]], largest, 1);
            adjusted[ascending[rank]] = largest;
        }
        return adjusted;
    }
}
