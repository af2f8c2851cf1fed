namespace TrialMonitor.Simulation;

/// <summary>
/// Logarithms and powers from the operations that IEEE 754 fixes to the last bit. <see cref="Math.Log(double)"/> and
/// <see cref="Math.Exp"/> call the platform's C library, so a seed would not give the same trial everywhere.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Sqrt2 = 1.4142135623730951;

    /// <param name="x">Positive and finite.</param>
    public static double Log(double x)
    {
        // With x = m · 2^exponent and m near 1, the series of ln m = 2 artanh((m − 1) / (m + 1)) is short.
        var exponent = Math.ILogB(x);
        var m = Math.ScaleB(x, -exponent);
        if (m > Sqrt2)
        {
            m /= 2;
            exponent++;
        }
        var s = (m - 1) / (m + 1);
        var sum = 0.0;
        for (var k = 21; k > 0; k -= 2)
            sum = sum * (s * s) + 1.0 / k;
        return exponent * Ln2 + 2 * s * sum;
    }

    /// <returns>A positive, finite number, however large the argument.</returns>
    public static double Exp(double x)
    {
        x = Math.Clamp(x, -700, 700);
        var exponent = Math.Round(x / Ln2);
        var rest = x - exponent * Ln2;
        var sum = 1.0;
        for (var k = 14; k > 0; k--)
            sum = 1 + sum * rest / k;
        return Math.ScaleB(sum, (int)exponent);
    }
}
