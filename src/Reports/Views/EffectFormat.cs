using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>Writes a column of effects with one number of decimals, so that they can be compared at a glance.</summary>
internal sealed class EffectFormat
{
    private const int SignificantDigits = 3;
    private const int MostDecimals = 6;

    private readonly bool isRatio;
    private readonly int decimals;

    public EffectFormat(IEnumerable<Estimate> column, bool isRatio)
    {
        this.isRatio = isRatio;
        decimals = isRatio ? 2 : DecimalsFor([.. column.SelectMany(Numbers)]);
    }

    /// <summary>The estimate, and its limits if it has any.</summary>
    public static IEnumerable<double> Numbers(Estimate estimate) =>
        new[] { estimate.Value, estimate.Lower, estimate.Upper }.OfType<double>();

    public string Interval(Estimate estimate) =>
        estimate is { Lower: { } lower, Upper: { } upper }
            ? $"{Number(estimate.Value)} ({Number(lower)} to {Number(upper)})"
            : Number(estimate.Value);

    public string Number(double value)
    {
        var suitsTheColumn = isRatio ? value is >= 0.01 and < 100 : decimals <= MostDecimals && Math.Abs(value) < 1e9;
        if (!suitsTheColumn)
            return Figures.Number(value).Replace('-', '−');
        var size = Math.Abs(value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return value < 0 ? "−" + size : size;
    }

    /// <summary>Enough for the largest number, but none that would be zeros throughout.</summary>
    private static int DecimalsFor(List<double> numbers)
    {
        var largest = numbers.Select(Math.Abs).DefaultIfEmpty().Max();
        if (largest == 0)
            return 0;
        var enough = Math.Max(0, SignificantDigits - 1 - (int)Math.Floor(Math.Log10(largest)));
        for (var fewer = 0; fewer < Math.Min(enough, MostDecimals); fewer++)
        {
            if (numbers.All(number => Math.Abs(number - Math.Round(number, fewer)) < largest * 1e-9))
                return fewer;
        }

        return enough;
    }
}
