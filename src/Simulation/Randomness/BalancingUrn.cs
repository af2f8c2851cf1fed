namespace TrialMonitor.Simulation;

/// <summary>
/// Draws that keep close to their target shares: each goes, at random, to one of the choices that are behind.
/// Equal weights give permuted blocks. Unlike blocks, the weights may be any numbers and may change between draws.
/// </summary>
internal sealed class BalancingUrn(int choices)
{
    private const double Rounding = 1e-9;

    private readonly double[] owed = new double[choices];
    private readonly double[] chances = new double[choices];

    public int Draw(double[] weights, RandomStream random)
    {
        var total = weights.Sum();
        for (var i = 0; i < owed.Length; i++)
        {
            owed[i] += weights[i] / total;
            chances[i] = weights[i] > 0 && owed[i] > Rounding ? owed[i] : 0;
        }

        // When only a closed choice is behind, the open ones go by their weights.
        var choice = random.Choose(chances.AsSpan().ContainsAnyExcept(0) ? chances : weights);
        owed[choice]--;
        return choice;
    }
}
