namespace IncrementalStats;

/// <summary>The distribution of a statistic that is a sum of squares.</summary>
internal interface INullDistribution
{
    /// <summary>The chance of exceeding x.</summary>
    double Tail(double x);

    /// <summary>The x whose <see cref="Tail"/> is p. It is always positive.</summary>
    double Quantile(double p);

    /// <summary>The s at which weighting by e^(sx) moves the mean up to x; 0 if the mean is already there.</summary>
    double Tilt(double x);
}
