namespace IncrementalStats;

/// <summary>
/// Null paths take the cell sizes as given. When a stratum's sizes follow its own outcomes they are not: closing the
/// stratum that looks worst, or starving the arm that does, freezes a chance extreme, and false alarms rise. Counts
/// cannot tell such a decision from an innocent one, so wherever they show its signs, a look spends only its increment
/// divided by this allowance. The two exponents are not derived. They were chosen in Gaussian simulations of those two
/// designs.
/// </summary>
internal static class AdaptationAllowance
{
    /// <summary>Four standard deviations, squared: random accrual almost never falls so far behind.</summary>
    private const double StalledDeviance = 16;

    private const double UnequalAllocationP = 0.001;

    /// <returns>
    /// 1 for strata that keep enrolling and allocate alike, however unequal their sizes and however late they join.
    /// </returns>
    public static double For(NullLook look, IEnumerable<NullStratum[]> earlier)
    {
        // Choosing the lowest of S effects multiplies a two-sided tail by S / 2 at most.
        var shortfall = earlier.Select(past => Shortfall(past, look.Strata)).DefaultIfEmpty(1).Max();
        return Math.Min(look.Strata.Length / 2.0, shortfall * shortfall) * Math.Cbrt(AllocationSpread(look.Strata));
    }

    /// <summary>
    /// How many times larger a stalled stratum would be had it kept its share. Stalled is under a quarter of its pace.
    /// </summary>
    private static double Shortfall(NullStratum[] then, NullStratum[] now)
    {
        var totalThen = 0.0;
        var totalNow = 0.0;
        foreach (var past in then)
        {
            if (SizeIn(now, past.Index) is { } size)
            {
                totalThen += Size(past);
                totalNow += size;
            }
        }
        var largest = 1.0;
        foreach (var past in then)
        {
            if (SizeIn(now, past.Index) is not { } size)
                continue;
            var gained = Math.Max(0, size - Size(past));
            var expected = Size(past) * (totalNow / totalThen - 1);
            if (gained < expected / 4 && PoissonDeviance(gained, expected) > StalledDeviance)
                largest = Math.Max(largest, (Size(past) + expected) / (Size(past) + gained));
        }
        return largest;
    }

    /// <summary>
    /// The largest treated-to-control ratio over the smallest, if Pearson's test says that they differ by more than
    /// chance.
    /// </summary>
    private static double AllocationSpread(NullStratum[] strata)
    {
        var treatedShare = strata.Sum(stratum => (double)stratum.Treated.Observations) / strata.Sum(Size);
        var pearson =
            strata.Sum(stratum =>
                Math.Pow(stratum.Treated.Observations - treatedShare * Size(stratum), 2) / Size(stratum)
            ) / (treatedShare * (1 - treatedShare));
        return Tails.ChiSquare(strata.Length - 1, pearson) < UnequalAllocationP
            ? strata.Max(Ratio) / strata.Min(Ratio)
            : 1;

        static double Ratio(NullStratum stratum) => stratum.Treated.Observations / (double)stratum.Control.Observations;
    }

    private static double? SizeIn(NullStratum[] strata, int index)
    {
        foreach (var stratum in strata)
        {
            if (stratum.Index == index)
                return Size(stratum);
        }
        return null;
    }

    private static double Size(NullStratum stratum) =>
        (double)stratum.Treated.Observations + stratum.Control.Observations;

    private static double PoissonDeviance(double count, double mean) =>
        2 * ((count > 0 ? count * Math.Log(count / mean) : 0) - count + mean);
}
