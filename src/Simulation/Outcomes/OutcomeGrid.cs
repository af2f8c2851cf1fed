using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>The values that an endpoint accepts. A simulated outcome is recorded as the nearest of them.</summary>
internal sealed class OutcomeGrid
{
    private const long MostSteps = 999_999_999_999_999_999;

    private readonly (string Label, double Value)[] listed;
    private readonly bool hasRange;
    private readonly decimal step;
    private readonly double stepsPerUnit;
    private readonly long lowest;
    private readonly long highest;

    public OutcomeGrid(Endpoint endpoint)
    {
        listed = [.. endpoint.Values.Select(value => (value.Label, (double)value.Value))];
        hasRange = endpoint.Range is not null;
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

    /// <summary>The lower value of a binary outcome: the lowest that the plan allows, or else 0.</summary>
    public double NoEventValue => IsBounded ? Lowest : 0;

    /// <summary>The higher value of a binary outcome: the highest that the plan allows, or else 1.</summary>
    public double EventValue => IsBounded ? Highest : 1;

    /// <summary>Wide enough that rounding leaves many values, and narrow enough to stay within 18 digits.</summary>
    public double UsableSpread => Math.Min(Math.Max(1, 10 * Step), Highest / 1000);

    private bool IsBounded => hasRange || listed.Length > 0;

    public Distribution Binary(double risk) => Distribution.Discrete([NoEventValue, EventValue], [1 - risk, risk]);

    /// <summary>Each listed value equally often; null if the plan lists none.</summary>
    public Distribution? OverListedValues() =>
        listed.Length > 0 ? Distribution.Even([.. listed.Select(value => value.Value)]) : null;

    /// <summary>Normal, with the range as its middle six standard deviations; null if the plan gives none.</summary>
    public Distribution? OverRange() =>
        hasRange ? Distribution.Normal((Lowest + Highest) / 2, (Highest - Lowest) / 6) : null;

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
