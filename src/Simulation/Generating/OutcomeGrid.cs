using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>The values that an endpoint accepts. A simulated outcome is recorded as the nearest of them.</summary>
internal sealed class OutcomeGrid
{
    private const long MostSteps = 999_999_999_999_999_999;

    private readonly (string Label, double Value)[] listed;
    private readonly decimal step;
    private readonly double stepsPerUnit;
    private readonly long lowest;
    private readonly long highest;

    public OutcomeGrid(Endpoint endpoint)
    {
        listed = [.. endpoint.Values.Select(value => (value.Label, (double)value.Value))];
        step = new decimal(1, 0, 0, isNegative: false, (byte)endpoint.Decimals);
        stepsPerUnit = (long)(1 / step);

        var limit = MostSteps * step;
        var (low, high) = endpoint.Range ?? (-limit, limit);
        low = Math.Max(low, endpoint.Scale == Scale.Ratio ? step : -limit);
        high = Math.Min(high, limit);
        if (low <= high)
        {
            lowest = (long)Math.Ceiling(low / step);
            highest = (long)Math.Floor(high / step);
        }
        if (low > high || lowest > highest)
            throw new UnusableInputException(
                $"the range of '{endpoint.Name}' holds no usable value at {endpoint.Decimals} decimals"
            );
    }

    public double Step => ValueOf(1);
    public double Lowest => listed.Length > 0 ? listed.Min(value => value.Value) : ValueOf(lowest);
    public double Highest => listed.Length > 0 ? listed.Max(value => value.Value) : ValueOf(highest);

    public Measurement Record(double outcome)
    {
        if (listed.Length > 0)
        {
            var (label, value) = listed.MinBy(candidate => Math.Abs(candidate.Value - outcome));
            return new Measurement(label, value, OutOfRange: false);
        }

        var rounded = double.ConvertToInteger<long>(Math.Round(outcome * stepsPerUnit));
        var steps = Math.Clamp(rounded, lowest, highest);
        var text = (steps * step).ToString(CultureInfo.InvariantCulture);
        return new Measurement(text, ValueOf(steps), OutOfRange: steps != rounded);
    }

    private double ValueOf(long steps) => steps / stepsPerUnit;
}
