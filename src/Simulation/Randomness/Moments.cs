namespace TrialMonitor.Simulation;

/// <summary>
/// A running mean and variance. They are pooled as in Chan, Golub and LeVeque (1983), "Algorithms for computing the
/// sample variance: analysis and recommendations", The American Statistician 37, 242-247.
/// </summary>
internal readonly struct Moments(int count, double mean, double squares)
{
    private readonly double mean = mean;
    private readonly double squares = squares;

    public int Count { get; } = count;

    public double? Mean => Count > 0 ? mean : null;

    public double? VarianceOfMean => Count > 1 ? squares / (Count - 1) / Count : null;

    public static Moments Of(double value) => new(1, value, 0);

    public static Moments operator +(Moments a, Moments b)
    {
        if (b.Count == 0)
            return a;
        var gap = b.mean - a.mean;
        var share = b.Count / (double)(a.Count + b.Count);
        return new Moments(
            a.Count + b.Count,
            a.mean + gap * share,
            a.squares + b.squares + gap * gap * a.Count * share
        );
    }
}
