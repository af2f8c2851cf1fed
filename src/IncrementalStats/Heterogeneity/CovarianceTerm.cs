using System.Buffers;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// One stratum's share of V: a square matrix with a row for each other stratum. A cell of n patients adds the sample
/// covariance of their projections h, over n, times the square of its block's share. A cell of one patient has no
/// covariance of its own, and takes the one pooled over its arm, or failing that over the other arm.
/// </summary>
internal sealed class CovarianceTerm
{
    private readonly int _size;

    public CovarianceTerm(Ranking ranking, int stratum, double[] shares)
    {
        _size = ranking.Strata.Length - 1;
        Entries = new double[_size * _size];
        if (_size == 0)
            return;
        using var treated = SumCells(ranking, stratum, Arm.Treated, shares);
        using var control = SumCells(ranking, stratum, Arm.Control, shares);
        if (treated.Freedom + control.Freedom == 0)
        {
            SumMatchedPairs(ranking, stratum);
            TreatedTrace = Trace(Entries) / 2;
            ControlTrace = TreatedTrace;
            return;
        }
        treated.CoverSinglePatients(treated.Freedom > 0 ? treated : control);
        control.CoverSinglePatients(control.Freedom > 0 ? control : treated);
        TreatedTrace = Trace(treated.Term);
        ControlTrace = Trace(control.Term);
        treated.Term.CopyTo(Entries);
        Vectors.AddScaled(Entries, 1, control.Term);
    }

    /// <summary>The matrix, row by row.</summary>
    public double[] Entries { get; }

    public double TreatedTrace { get; }

    public double ControlTrace { get; }

    public double this[int row, int column] => Entries[row * _size + column];

    /// <summary>The stratum that a row of a stratum's term stands for.</summary>
    public static int OtherStratum(int stratum, int row) => row < stratum ? row : row + 1;

    private double Trace(ReadOnlySpan<double> matrix)
    {
        var trace = 0.0;
        for (var row = 0; row < _size; row++)
            trace += matrix[row * _size + row];
        return trace;
    }

    private ArmSums SumCells(Ranking ranking, int stratum, Arm arm, double[] shares)
    {
        var sums = new ArmSums(Entries.Length);
        var blocks = ranking.BlocksOf(stratum);
        for (var k = 0; k < blocks.Length; k++)
        {
            var cell = blocks[k].Cell(arm);
            if (cell.Patients == 1)
            {
                sums.AddSinglePatient(shares[k]);
                continue;
            }
            var length = cell.Counts.Length * Vectors.Padded(_size);
            var buffer = ArrayPool<double>.Shared.Rent(length);
            var projections = buffer.AsSpan(0, length);
            projections.Clear();
            WriteProjections(ranking, stratum, blocks[k], arm, projections);
            Vectors.SumsOfSquares(projections, cell.Counts, _size, sums.CellSquares);
            ArrayPool<double>.Shared.Return(buffer);
            sums.AddCell(shares[k], cell.Patients);
        }
        return sums;
    }

    /// <summary>
    /// Writes a row for each distinct outcome: its h for each other stratum, less the h of the cell's middle outcome.
    /// That subtraction is in integers, so a constant h gives exactly zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteProjections(Ranking ranking, int stratum, Block block, Arm arm, Span<double> projections)
    {
        var slots = block.OccupiedSlots(arm);
        var stride = Vectors.Padded(_size);
        var partners = block.Partners(arm);
        for (var row = 0; row < _size; row++)
        {
            var other = OtherStratum(stratum, row);
            for (var lane = ranking.FirstLane(other); lane < ranking.FirstLane(other + 1); lane++)
            {
                var sums = block.SignSums[lane];
                var origin = sums[slots[slots.Length / 2]];
                var unit = Unit(ranking.Lanes[lane], partners, isSecond: other < stratum);
                for (var i = 0; i < slots.Length; i++)
                    projections[i * stride + row] += (sums[slots[i]] - origin) * unit;
            }
        }
    }

    /// <summary>
    /// When every block is one treated patient and one control, no cell varies. The blocks are then the sample, as in a
    /// paired test.
    /// </summary>
    private void SumMatchedPairs(Ranking ranking, int stratum)
    {
        var blocks = ranking.BlocksOf(stratum);
        var stride = Vectors.Padded(_size);
        var projections = new double[blocks.Length * stride];
        for (var row = 0; row < _size; row++)
        {
            var other = OtherStratum(stratum, row);
            for (var lane = ranking.FirstLane(other); lane < ranking.FirstLane(other + 1); lane++)
            {
                var origin = SignSumOfPair(blocks[0], lane);
                var unit = Unit(ranking.Lanes[lane], partners: 1, isSecond: other < stratum);
                for (var k = 0; k < blocks.Length; k++)
                    projections[k * stride + row] += (SignSumOfPair(blocks[k], lane) - origin) * unit;
            }
        }
        Vectors.SumsOfSquares(projections, [.. Enumerable.Repeat(1, blocks.Length)], _size, Entries);
        for (var i = 0; i < Entries.Length; i++)
            Entries[i] /= blocks.Length * (blocks.Length - 1.0);
    }

    private static long SignSumOfPair(Block block, int lane) =>
        block.SignSums[lane][block.OccupiedSlots(Arm.Treated)[0]];

    /// <summary>What one in a sign sum adds to h. U rises with the differences of its pair's second stratum.</summary>
    private static double Unit(Lane lane, int partners, bool isSecond) =>
        (isSecond ? 0.5 : -0.5) * lane.Share / (partners * lane.PatientPairs);

    /// <summary>One arm's part of the term, and the pooled sums of squares that it can lend.</summary>
    private sealed class ArmSums : IDisposable
    {
        private readonly int _entries;

        /// <summary>Three matrices, end to end. With many strata they are too large to allocate for each.</summary>
        private readonly double[] _buffer;
        private double _singleWeight;

        public ArmSums(int entries)
        {
            _entries = entries;
            _buffer = ArrayPool<double>.Shared.Rent(3 * entries);
            _buffer.AsSpan(0, 3 * entries).Clear();
        }

        public Span<double> Term => _buffer.AsSpan(0, _entries);

        /// <summary>Where a cell's sums of squares are written before <see cref="AddCell"/>.</summary>
        public Span<double> CellSquares => _buffer.AsSpan(_entries, _entries);

        public int Freedom { get; private set; }

        private Span<double> PooledSquares => _buffer.AsSpan(2 * _entries, _entries);

        public void AddCell(double share, int patients)
        {
            var term = Term;
            var squares = CellSquares;
            for (var i = 0; i < squares.Length; i++)
                term[i] += share * share * (squares[i] / (patients * (patients - 1.0)));
            Vectors.AddScaled(PooledSquares, 1, squares);
            Freedom += patients - 1;
        }

        public void AddSinglePatient(double share) => _singleWeight += share * share;

        public void CoverSinglePatients(ArmSums lender)
        {
            if (_singleWeight > 0)
                Vectors.AddScaled(Term, _singleWeight / lender.Freedom, lender.PooledSquares);
        }

        public void Dispose() => ArrayPool<double>.Shared.Return(_buffer);
    }
}
