using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Eigenvalues without eigenvectors, by Householder reduction and the QR algorithm. Math.NET always finds both,
/// which is too slow for the 1,225 pairs of 50 strata. Golub and Van Loan (2013), Matrix Computations, 4th edition,
/// section 8.3.
/// </summary>
internal static class SymmetricEigenvalues
{
    /// <summary>
    /// The eigenvalues of a covariance matrix that is not all zero, in no order. The matrix is overwritten.
    /// </summary>
    public static double[] Of(double[] matrix, int size)
    {
        var scale = 0.0;
        for (var i = 0; i < size; i++)
            scale = Math.Max(scale, matrix[i * size + i]);
        for (var i = 0; i < matrix.Length; i++)
            matrix[i] /= scale;
        var (diagonal, beside) = Tridiagonalise(matrix, size);
        for (var last = size - 1; last > 0; last--)
        {
            while (!IsNegligible(beside[last]))
            {
                var first = last - 1;
                while (first > 0 && !IsNegligible(beside[first]))
                    first--;
                QrStep(diagonal, beside, first, last);
            }
        }
        return Array.ConvertAll(diagonal, value => value * scale);
    }

    private static bool IsNegligible(double entry) => !(Math.Abs(entry) > 1e-16);

    /// <summary>
    /// Householder reflections on the lower triangle, from the last row up. Beside[i] joins rows i − 1 and i.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Diagonal, double[] Beside) Tridiagonalise(double[] matrix, int size)
    {
        var diagonal = new double[size];
        var beside = new double[size];
        var work = new double[size];
        for (var k = size - 1; k >= 0; k--)
        {
            diagonal[k] = matrix[k * size + k];
            var v = matrix.AsSpan(k * size, k);
            var norm = Math.Sqrt(Vectors.Dot(v, v));
            if (IsNegligible(norm))
                continue;
            beside[k] = -Math.CopySign(norm, v[^1]);
            v[^1] -= beside[k];
            var beta = 2 / Vectors.Dot(v, v);

            var w = work.AsSpan(0, k);
            for (var i = 0; i < k; i++)
            {
                var row = matrix.AsSpan(i * size, i + 1);
                Vectors.AddScaled(w[..i], beta * v[i], row);
                w[i] = beta * Vectors.Dot(row, v);
            }
            Vectors.AddScaled(w, -beta / 2 * Vectors.Dot(w, v), v);
            for (var i = 0; i < k; i++)
            {
                var row = matrix.AsSpan(i * size, i + 1);
                Vectors.AddScaled(row, -v[i], w);
                Vectors.AddScaled(row, -w[i], v);
            }
        }
        return (diagonal, beside);
    }

    /// <summary>One implicit step with Wilkinson's shift, which chases a bulge down the unreduced block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void QrStep(double[] diagonal, double[] beside, int first, int last)
    {
        var half = (diagonal[last - 1] - diagonal[last]) / 2;
        var corner = beside[last] * beside[last];
        var x =
            diagonal[first] - diagonal[last] + corner / (half + Math.CopySign(Math.Sqrt(half * half + corner), half));
        var bulge = beside[first + 1];
        for (var k = first; k < last; k++)
        {
            var length = Math.Sqrt(x * x + bulge * bulge);
            var cos = length == 0 ? 1 : x / length;
            var sin = length == 0 ? 0 : bulge / length;
            if (k > first)
                beside[k] = length;
            var turn = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k + 1];
            diagonal[k] += sin * turn;
            diagonal[k + 1] -= sin * turn;
            beside[k + 1] = cos * turn - beside[k + 1];
            x = beside[k + 1];
            if (k + 1 < last)
            {
                bulge = sin * beside[k + 2];
                beside[k + 2] = cos * beside[k + 2];
            }
        }
    }
}
