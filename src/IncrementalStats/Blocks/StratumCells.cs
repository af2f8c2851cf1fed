namespace IncrementalStats;

/// <summary>The cells of a stratum's compared blocks at one moment, with the weight of each block.</summary>
internal sealed class StratumCells
{
    public StratumCells(int stratum, BlockCells[] blocks)
    {
        Stratum = stratum;
        Blocks = blocks;
        foreach (var block in blocks)
        {
            EffectiveSize += block.EffectiveSize;
            Treated += block.Treated.Patients;
            Control += block.Control.Patients;
        }
        Shares = Array.ConvertAll(blocks, block => block.EffectiveSize / EffectiveSize);
    }

    public int Stratum { get; }

    public BlockCells[] Blocks { get; }

    public int Treated { get; }

    public int Control { get; }

    public double EffectiveSize { get; }

    /// <summary>Each block's share of the effective size. A stratum's only block has exactly 1.</summary>
    public double[] Shares { get; }

    /// <summary>
    /// How many independent differences the stratum is worth. With one block it is the size of the smaller cell.
    /// </summary>
    public double IndependentDifferences =>
        Blocks.Length == 1 ? Blocks[0].SmallerCell : EquivalentCount(block => block.SmallerCell);

    /// <summary>The n whose plain mean is as precise as the weighted mean of blocks with these counts.</summary>
    public double EquivalentCount(Func<BlockCells, int> count) =>
        1 / Blocks.Select((block, k) => Shares[k] * Shares[k] / count(block)).Sum();

    /// <summary>One arm with its blocks merged.</summary>
    public Cell Pooled(Arm arm) => Cell.Pool(Array.ConvertAll(Blocks, block => block[arm]));
}
