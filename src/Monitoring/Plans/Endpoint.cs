using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>An outcome that is measured on each patient, and how its values are read.</summary>
internal sealed record Endpoint(string Name)
{
    public const int DefaultDecimals = 9;

    public Scale Scale { get; init; } = Scale.Additive;
    public int Decimals { get; init; } = DefaultDecimals;
    public Better? Better { get; init; }

    /// <summary>Codes that mean missing, beside those of <see cref="Labels.IsMissing"/>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public (decimal Low, decimal High)? Range { get; init; }

    /// <summary>Text outcomes and the numbers that order them.</summary>
    public IReadOnlyList<(string Label, decimal Value)> Values { get; init; } = [];

    public string? Column { get; init; }
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    public bool IsMissing(string? text) =>
        ValueOf(text) is null
        && (Labels.IsMissing(text) || (Missing.Count > 0 && Missing.Contains(text ?? "", Labels.Comparer)));

    /// <summary>Rounds a value, once, to an integer at <see cref="Decimals"/>.</summary>
    /// <param name="problem">Why the value is unusable, to follow its name. It never quotes the value.</param>
    /// <returns>Null if the value is missing or unusable.</returns>
    public long? Read(string? text, out string? problem)
    {
        problem = null;
        if (text is null || IsMissing(text))
            return null;

        var number = ValueOf(text)?.ToString(CultureInfo.InvariantCulture) ?? text.Trim().Replace('−', '-');
        if (!Outcomes.TryScale(number, Decimals, out var scaled))
            problem = WhyUnreadable(number);
        else if (Scale == Scale.Ratio && scaled <= 0)
            problem = $"must be positive at {Decimals} decimals, because its scale is ratio";
        else if (Range is var (low, high) && (Unscale(scaled) < low || Unscale(scaled) > high))
            problem = FormattableString.Invariant($"is outside its range, {low} to {high}");
        return problem is null ? scaled : null;
    }

    /// <inheritdoc cref="Read"/>
    public OutcomeValue? ReadOutcome(string? text, out string? problem) =>
        Read(text, out problem) is { } scaled ? new OutcomeValue(scaled) : null;

    /// <summary>As <see cref="ReadOutcome"/>, but in the outcome's own units.</summary>
    public decimal? ReadNumber(string? text, out string? problem) =>
        ReadOutcome(text, out problem) is { } outcome ? Unscale(outcome.Scaled) : null;

    private decimal Unscale(long scaled) => scaled * new decimal(1, 0, 0, isNegative: false, (byte)Decimals);

    private decimal? ValueOf(string? text)
    {
        for (var i = 0; i < Values.Count; i++)
        {
            if (Labels.Same(Values[i].Label, text))
                return Values[i].Value;
        }

        return null;
    }

    private string WhyUnreadable(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        if (isNumber && text.Any(char.IsAsciiDigit))
            return $"passes the limit of 18 significant digits at {Decimals} decimals; use fewer decimals";
        return Values.Count > 0 ? "is neither a number nor one of its listed values" : "is not a number";
    }
}
