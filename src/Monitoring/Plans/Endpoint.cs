using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>An outcome that is measured on each patient, and how its values are read.</summary>
internal sealed record Endpoint(string Name)
{
    public const int DefaultDecimals = 9;

    /// <summary>The odds scale fits a cut point for each value, so it is no place for a continuous outcome.</summary>
    public const int MaxOddsValues = 200;

    private const decimal DaysPerYear = 365.25m;

    public Scale Scale { get; init; } = Scale.Additive;
    public int Decimals { get; init; } = DefaultDecimals;

    /// <summary>Which way the outcome itself is better. For a time to an event, higher means later.</summary>
    public Better? Better { get; init; }

    /// <summary>Codes that mean missing, beside those of <see cref="Labels.IsMissing"/>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public (decimal Low, decimal High)? Range { get; init; }

    /// <summary>Text outcomes and the numbers that order them.</summary>
    public IReadOnlyList<(string Label, decimal Value)> Values { get; init; } = [];

    /// <summary>Takes the place of the plan's own, for this endpoint.</summary>
    public int? PlannedPatients { get; init; }

    public int? PlannedEvents { get; init; }
    public FollowUpRule FollowUp { get; init; } = FollowUpRule.LastContact;
    public TimeUnit TimeUnit { get; init; } = TimeUnit.Days;

    public string? Column { get; init; }
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>The table column that says how follow-up ended.</summary>
    public string? Status { get; init; }

    /// <summary>The values of <see cref="Status"/> that mean an event.</summary>
    public IReadOnlyList<string> Event { get; init; } = [];

    /// <summary>The values of <see cref="Status"/> that mean censored.</summary>
    public IReadOnlyList<string> Censored { get; init; } = [];

    public string? Label { get; init; }
    public string? Unit { get; init; }

    public bool IsTimeToEvent => Scale == Scale.Hazard;

    /// <summary>Whether the plan's <see cref="Statistic"/> applies.</summary>
    public bool TakesUTest => Scale is Scale.Additive or Scale.Ratio;

    public decimal DaysPerUnit =>
        TimeUnit switch
        {
            TimeUnit.Hours => 1m / 24,
            TimeUnit.Weeks => 7,
            TimeUnit.Months => DaysPerYear / 12,
            TimeUnit.Years => DaysPerYear,
            _ => 1,
        };

    public bool IsMissing(string? text) =>
        ValueOf(text) is null
        && (Labels.IsMissing(text) || (Missing.Count > 0 && Missing.Contains(text ?? "", Labels.Comparer)));

    /// <summary>Rounds a value, once, to an integer at <see cref="Decimals"/>.</summary>
    /// <param name="problem">Why the value is unusable, to follow its name. It never quotes the value.</param>
    /// <returns>Null if the value is missing or unusable.</returns>
    public OutcomeValue? ReadOutcome(string? text, out string? problem)
    {
        problem = null;
        if (text is null || IsMissing(text))
            return null;
        if (IsTimeToEvent)
            return ReadFollowUp(text, out problem);
        return Round(text, out problem) is { } scaled ? new OutcomeValue(scaled) : null;
    }

    /// <summary>As <see cref="ReadOutcome"/>, but in the outcome's own units.</summary>
    public decimal? ReadNumber(string? text, out string? problem) =>
        ReadOutcome(text, out problem) is { } outcome ? Unscale(outcome.Scaled) : null;

    public decimal Unscale(long scaled) => scaled * new decimal(1, 0, 0, isNegative: false, (byte)Decimals);

    /// <summary>The time between two moments as an outcome holds it, and never below zero.</summary>
    public long TimeBetween(DateTime from, DateTime to)
    {
        const decimal Largest = 999_999_999_999_999_999;
        var units = (decimal)Math.Max(0, (to - from).Ticks) / TimeSpan.TicksPerDay / DaysPerUnit;
        return (long)Math.Min(Largest, Math.Round(units / Unscale(1)));
    }

    private OutcomeValue? ReadFollowUp(string text, out string? problem)
    {
        if (!FollowUpText.TryRead(text, out var time, out var isEvent))
        {
            problem = $"must be a time with its status, such as {FollowUpText.Example}, because its scale is hazard";
            return null;
        }

        problem = null;
        if (IsMissing(time))
            return null;
        return Round(time, out problem) is { } scaled ? new OutcomeValue(scaled, Censored: !isEvent) : null;
    }

    private long? Round(string text, out string? problem)
    {
        problem = null;
        var number = ValueOf(text)?.ToString(CultureInfo.InvariantCulture) ?? text.Trim().Replace('−', '-');
        if (!Outcomes.TryScale(number, Decimals, out var scaled))
            problem = WhyUnreadable(number);
        else if (Scale == Scale.Ratio && scaled <= 0)
            problem = $"must be positive at {Decimals} decimals, because its scale is ratio";
        else if (IsTimeToEvent && scaled < 0)
            problem = "is a negative time";
        else if (Range is { } range && (Unscale(scaled) < range.Low || Unscale(scaled) > range.High))
            problem = FormattableString.Invariant($"is outside its range, {range.Low} to {range.High}");
        return problem is null ? scaled : null;
    }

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
