using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace IncrementalStats;

/// <summary>
/// The distribution of Σ wᵢ χ²ᵢ(1): the squared length of a normal vector whose covariance has eigenvalues w.
/// </summary>
internal sealed class WeightedChiSquare : INullDistribution
{
    private readonly double _largest;

    /// <summary>
    /// Divided by the largest, so that the moment generating function M(s) = Π (1 − 2 w s)^−½ ends at s = ½.
    /// </summary>
    private readonly double[] _weights;

    /// <param name="weights">At least one must be positive. Those that are only rounding error are dropped.</param>
    public WeightedChiSquare(double[] weights)
    {
        _largest = weights.Max();
        _weights = Array.FindAll(Array.ConvertAll(weights, weight => weight / _largest), weight => weight > 1e-13);
    }

    /// <summary>
    /// The chance of exceeding x, to about nine significant digits however small it is. It integrates M(s) e^(−sx) / s
    /// along a hyperbola through the saddlepoint, where the integrand neither oscillates nor cancels, by the
    /// trapezoidal rule. The idea is that of Rice (1980), "Distribution of quadratic forms in normal random variables:
    /// evaluation by numerical integration", SIAM Journal on Scientific and Statistical Computing 1, 438-448.
    /// </summary>
    public double Tail(double x)
    {
        const double Step = 0.1;
        const double Bend = 0.4142;
        x /= _largest;
        if (x < 1e-24)
            return 1;
        if (x > 1500 + 4 * _weights.Length)
            return Tails.Smallest;

        // Below the mean, the contour passes left of the pole at 0 and gives the tail less 1.
        var upper = x >= Slope(0);
        var saddle = upper
            ? Bisect(s => Slope(s) - 1 / s < x, 0, 0.5)
            : Bisect(s => Slope(s) - 1 / s < x, -(_weights.Length / 2.0 + 1) / x, 0);
        var width = 1 / Math.Sqrt(Curvature(saddle) + 1 / (saddle * saddle));
        var peak = Exponent(saddle, x).Real;
        var sum = 0.5 * width / saddle;
        for (var u = Step; ; u += Step)
        {
            var sinh = Math.Sinh(u);
            var cosh = Math.Cosh(u);
            var s = saddle + width * new Complex(Bend * (cosh - 1), sinh);
            var term = Complex.Exp(Exponent(s, x) - peak) / s * width * new Complex(Bend * sinh, cosh);
            sum += term.Imaginary;
            if (!(Math.Abs(term.Real) + Math.Abs(term.Imaginary) > 1e-12 * Math.Abs(sum)))
                return Tails.Clamp((upper ? 0 : 1) + Math.Exp(peak) * sum * Step / Math.PI);
        }
    }

    /// <summary>
    /// The x whose <see cref="Tail"/> is p, to about six significant digits of p. It is always positive.
    /// </summary>
    public double Quantile(double p)
    {
        // The upper end is lemma 1 of Laurent and Massart (2000), "Adaptive estimation of a quadratic functional by
        // model selection", Annals of Statistics 28, 1302-1338.
        var log = -Math.Log(Math.Max(p, 10 * Tails.Smallest));
        var beyond = Slope(0) + 2 * Math.Sqrt(log * _weights.Sum(w => w * w)) + 2 * log;
        var root = Brent.FindRoot(
            x => Math.Log(Tail(x * _largest)) + log,
            0,
            beyond,
            accuracy: 1e-6,
            maxIterations: 200
        );
        return _largest * Math.Max(root, 1e-12);
    }

    public double Tilt(double x) =>
        x / _largest <= Slope(0) ? 0 : Bisect(s => Slope(s) < x / _largest, 0, 0.5) / _largest;

    /// <summary>The derivative of log M.</summary>
    private double Slope(double s)
    {
        var slope = 0.0;
        foreach (var w in _weights)
            slope += w / (1 - 2 * w * s);
        return slope;
    }

    /// <summary>The second derivative of log M.</summary>
    private double Curvature(double s)
    {
        var curvature = 0.0;
        foreach (var w in _weights)
            curvature += 2 * Math.Pow(w / (1 - 2 * w * s), 2);
        return curvature;
    }

    /// <summary>log M(s) − sx, for s on or above the real axis.</summary>
    private Complex Exponent(Complex s, double x)
    {
        // Every factor turns the product clockwise by less than half a turn, so counting its passes of the negative
        // real axis lets one logarithm serve for all.
        var product = Complex.One;
        var logScale = 0.0;
        var turns = 0;
        foreach (var w in _weights)
        {
            var next = product * (1 - 2 * w * s);
            if (product.Imaginary < 0 && next.Imaginary >= 0)
                turns++;
            product = next;
            var size = Math.Abs(product.Real) + Math.Abs(product.Imaginary);
            if (size is > 1e100 or < 1e-100)
            {
                product /= size;
                logScale += Math.Log(size);
            }
        }
        var logLength = logScale + 0.5 * Math.Log(product.Real * product.Real + product.Imaginary * product.Imaginary);
        return -0.5 * new Complex(logLength, product.Phase - Math.Tau * turns) - s * x;
    }

    private static double Bisect(Func<double, bool> isBelowRoot, double low, double high)
    {
        for (var i = 0; i < 24; i++)
        {
            var middle = (low + high) / 2;
            if (isBelowRoot(middle))
                low = middle;
            else
                high = middle;
        }
        return (low + high) / 2;
    }
}
