namespace IncrementalStats;

/// <summary>
/// A symmetric tridiagonal matrix with positive row sums and negative entries beside the diagonal. Held in those terms,
/// it is solved by Gaussian elimination without a subtraction.
/// </summary>
internal sealed class ChainMatrix(int size)
{
    public double[] RowSums { get; } = new double[size];

    /// <summary>Minus the entry that joins each row to the next.</summary>
    public double[] Links { get; } = new double[size - 1];

    /// <summary>Replaces the right-hand side by the solution, and overwrites <see cref="RowSums"/>.</summary>
    public void Solve(double[] values)
    {
        for (var i = 0; i < Links.Length; i++)
        {
            var share = Links[i] / (RowSums[i] + Links[i]);
            RowSums[i + 1] += share * RowSums[i];
            values[i + 1] += share * values[i];
        }
        values[^1] /= RowSums[^1];
        for (var i = Links.Length - 1; i >= 0; i--)
            values[i] = (values[i] + Links[i] * values[i + 1]) / (RowSums[i] + Links[i]);
    }
}
