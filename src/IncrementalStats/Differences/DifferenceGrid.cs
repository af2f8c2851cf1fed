using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace IncrementalStats;

/// <summary>
/// Finds the sign sums of coarse outcomes, such as scores or measurements to one decimal, without sorting. Their
/// differences fall on a short grid, so each lane's are counted at each point, and a rank is then a look-up. The
/// arithmetic is in doubles, on integers that they hold exactly.
/// </summary>
internal sealed class DifferenceGrid
{
    /// <summary>A longer grid leaves the processor's cache, and fewer differences are as quick to sort.</summary>
    private const int MostPoints = 1 << 14;
    private const int FewestDifferences = 2000;

    private readonly Ranking _ranking;
    private readonly long _lowestTreated;
    private readonly long _highestControl;
    private readonly long _spacing;

    private DifferenceGrid(Ranking ranking, long lowestTreated, long highestControl, long spacing, int points)
    {
        _ranking = ranking;
        _lowestTreated = lowestTreated;
        _highestControl = highestControl;
        _spacing = spacing;
        Points = points;
    }

    public int Points { get; }

    /// <returns>Null if the outcomes are too fine, too few or too many for a grid.</returns>
    public static DifferenceGrid? For(Ranking ranking)
    {
        var blocks = ranking.Blocks;
        if (ranking.LargestSignSum >= 1L << 52 || blocks.Sum(block => block.DistinctPairs) < FewestDifferences)
            return null;
        var lowestTreated = blocks.Min(block => block.Cell(Arm.Treated).Values[0]);
        var highestControl = blocks.Max(block => block.Cell(Arm.Control).Values[^1]);
        var highestDifference =
            blocks.Max(block => block.Cell(Arm.Treated).Values[^1])
            - blocks.Min(block => block.Cell(Arm.Control).Values[0]);
        var range = highestDifference - (lowestTreated - highestControl);
        var spacing = Math.Max(1, range);
        foreach (var block in blocks)
        {
            spacing = CommonSpacing(spacing, block.Cell(Arm.Treated).Values, lowestTreated);
            spacing = CommonSpacing(spacing, block.Cell(Arm.Control).Values, highestControl);
            if (range / spacing >= MostPoints)
                return null;
        }
        return new DifferenceGrid(ranking, lowestTreated, highestControl, spacing, (int)(range / spacing) + 1);
    }

    public void Run()
    {
        var blocks = _ranking.Blocks;
        foreach (var block in blocks)
            block.Reset(_ranking.Lanes.Length, store: false);
        var treated = Array.ConvertAll(blocks, block => Place(block.Cell(Arm.Treated), _lowestTreated));
        var control = Array.ConvertAll(blocks, block => Place(block.Cell(Arm.Control), _highestControl));

        // Four lanes are taken at a time, one in each element of a vector.
        var buffer = ArrayPool<double>.Shared.Rent(4 * Points + Vectors.AlignmentRoom);
        var table = MemoryMarshal.Cast<double, Vector256<double>>(Vectors.Aligned(buffer, 4 * Points));
        for (var firstLane = 0; firstLane < _ranking.Lanes.Length; firstLane += 4)
        {
            table.Clear();
            for (var b = 0; b < blocks.Length; b++)
            {
                if (_ranking.LaneOf[b] / 4 == firstLane / 4)
                    Count(treated[b], control[b], table, element: _ranking.LaneOf[b] % 4);
            }
            TurnCountsIntoRanks(table);
            for (var b = 0; b < blocks.Length; b++)
                SumRanks(blocks[b], treated[b], control[b], table, firstLane);
        }
        ArrayPool<double>.Shared.Return(buffer);
        foreach (var block in blocks)
            block.MarkFolded();
    }

    /// <summary>
    /// The greatest common divisor of the spacing and the outcomes' distances from the origin, by Euclid.
    /// </summary>
    private static long CommonSpacing(long spacing, long[] outcomes, long origin)
    {
        for (var i = 0; i < outcomes.Length && spacing > 1; i++)
        {
            var remainder = Math.Abs(outcomes[i] - origin) % spacing;
            while (remainder != 0)
            {
                var next = spacing % remainder;
                spacing = remainder;
                remainder = next;
            }
        }
        return spacing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(Placed[] treated, Placed[] control, Span<Vector256<double>> table, int element)
    {
        var counts = MemoryMarshal.Cast<Vector256<double>, double>(table)[element..];
        foreach (var first in treated)
        {
            var row = counts[(4 * first.Offset)..];
            foreach (var second in control)
                row[4 * second.Offset] += first.Patients * second.Patients;
        }
    }

    /// <summary>A point's rank is the differences below it less those above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TurnCountsIntoRanks(Span<Vector256<double>> table)
    {
        var rank = Vector256<double>.Zero;
        foreach (var count in table)
            rank -= count;
        for (var point = 0; point < table.Length; point++)
        {
            var count = table[point];
            table[point] = rank + count;
            rank += count + count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumRanks(
        Block block,
        Placed[] treated,
        Placed[] control,
        ReadOnlySpan<Vector256<double>> ranks,
        int firstLane
    )
    {
        var treatedSums = new Vector256<double>[treated.Length];
        var controlSums = new Vector256<double>[control.Length];
        for (var i = 0; i < treated.Length; i++)
        {
            var row = ranks[treated[i].Offset..];
            var patients = Vector256.Create(treated[i].Patients);
            var sum = Vector256<double>.Zero;
            for (var j = 0; j < control.Length; j++)
            {
                var rank = row[control[j].Offset];
                sum += rank * control[j].Patients;
                controlSums[j] += rank * patients;
            }
            treatedSums[i] = sum;
        }
        Store(block, Arm.Treated, treatedSums, firstLane);
        Store(block, Arm.Control, controlSums, firstLane);
    }

    private static void Store(Block block, Arm arm, Vector256<double>[] sums, int firstLane)
    {
        var slots = block.OccupiedSlots(arm);
        var elements = MemoryMarshal.Cast<Vector256<double>, double>(sums.AsSpan());
        for (var lane = firstLane; lane < Math.Min(firstLane + 4, block.SignSums.Length); lane++)
        {
            var target = block.SignSums[lane];
            for (var i = 0; i < slots.Length; i++)
                target[slots[i]] = (long)elements[4 * i + lane - firstLane];
        }
    }

    private Placed[] Place(Cell cell, long origin)
    {
        var placed = new Placed[cell.Values.Length];
        for (var i = 0; i < placed.Length; i++)
            placed[i] = new Placed((int)(Math.Abs(cell.Values[i] - origin) / _spacing), cell.Counts[i]);
        return placed;
    }

    /// <summary>
    /// A distinct outcome. A difference lies at the sum of its treated offset and its control offset.
    /// </summary>
    private readonly record struct Placed(int Offset, double Patients);
}
