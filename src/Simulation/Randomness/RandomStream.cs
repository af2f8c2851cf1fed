namespace TrialMonitor.Simulation;

/// <summary>
/// Seeded random numbers that are the same on every platform and version of .NET, which <see cref="Random"/> does not
/// promise. A simulation in a board's charter must be repeatable years later. The generator is SplitMix64, after
/// Steele, Lea and Flood (2014), "Fast splittable pseudorandom number generators", Proceedings of OOPSLA, 453-472.
/// </summary>
internal sealed class RandomStream(ulong state)
{
    /// <summary>One trial's own stream, so that no result depends on which thread ran what.</summary>
    /// <param name="study">Names the set of trials, to make it independent of other sets with the same seed.</param>
    public static RandomStream For(long seed, string study, int trial)
    {
        var key = study.Aggregate(Mix((ulong)seed), (hash, letter) => Mix(hash + letter));
        return new RandomStream(Mix(key + (ulong)trial));
    }

    public ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        return Mix(state);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -PortableMath.Log(Uniform());

    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>An index, with chances in proportion to the weights. At least one must be positive.</summary>
    public int Choose(ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
            total += weight;
        var rest = Uniform() * total;
        var last = weights.LastIndexOfAnyExcept(0);
        for (var i = 0; i < last; i++)
        {
            rest -= weights[i];
            if (rest < 0)
                return i;
        }

        return last;
    }

    /// <summary>
    /// Standard normal, by the polar method of Marsaglia and Bray (1964), "A convenient method for generating normal
    /// variables", SIAM Review 6, 260-264.
    /// </summary>
    public double Normal()
    {
        while (true)
        {
            var x = 2 * Uniform() - 1;
            var y = 2 * Uniform() - 1;
            var square = x * x + y * y;
            if (square < 1)
                return x * Math.Sqrt(-2 * PortableMath.Log(square) / square);
        }
    }

    /// <summary>
    /// Gamma with scale 1, after Marsaglia and Tsang (2000), "A simple method for generating gamma variables",
    /// ACM Transactions on Mathematical Software 26, 363-372.
    /// </summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
            return Gamma(shape + 1) * PortableMath.Exp(PortableMath.Log(Uniform()) / shape);

        var d = shape - 1.0 / 3;
        while (true)
        {
            var x = Normal();
            var root = 1 + x / Math.Sqrt(9 * d);
            var v = root * root * root;
            if (v > 0 && PortableMath.Log(Uniform()) < x * x / 2 + d * (1 - v + PortableMath.Log(v)))
                return d * v;
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
