using System.Runtime.InteropServices;

namespace IncrementalStats;

/// <summary>
/// Null paths take the cell sizes as given. When a stratum's sizes follow its own outcomes they are not: closing the
/// stratum that looks worst, or starving the arm that does, freezes a chance extreme, and false alarms rise. Counts
/// cannot tell such a decision from an innocent one, so wherever they show its signs, a look spends only its increment
/// divided by this allowance. The two exponents are not derived. They were chosen in Gaussian simulations of those two
/// designs.
/// </summary>
internal sealed class AdaptationAllowance
{
    /// <summary>Four standard deviations, squared: random accrual almost never falls so far behind.</summary>
    private const double StalledDeviance = 16;

    private const double UnequalAllocationP = 0.001;

    /// <summary>
    /// The strata of the looks at which a stall may have begun, end to end, and where each look ends.
    /// </summary>
    private List<StratumSize> _sizes = [];
    private List<int> _ends = [];

    private int _looks;

    /// <summary>One look in this many is kept.</summary>
    private int _stride = 1;

    /// <returns>
    /// 1 for strata that keep enrolling and allocate alike, however unequal their sizes and however late they join.
    /// </returns>
    public double For(NullLook look)
    {
        var now = Sizes(look);
        var shortfall = 1.0;
        for (var i = 0; i < _ends.Count; i++)
            shortfall = Math.Max(shortfall, Shortfall(Earlier(i), now));

        // Choosing the lowest of S effects multiplies a two-sided tail by S / 2 at most.
        return Math.Min(look.Strata.Length / 2.0, shortfall * shortfall) * Math.Cbrt(AllocationSpread(look.Strata));
    }

    public void Record(NullLook look)
    {
        if (_looks % _stride == 0)
        {
            _sizes.AddRange(Sizes(look));
            _ends.Add(_sizes.Count);
        }
        _looks++;
    }

    /// <summary>Forgets every second earlier look until no more than this many are left, evenly spaced.</summary>
    public void KeepAtMost(int looks)
    {
        while (_ends.Count > looks)
        {
            var sizes = new List<StratumSize>();
            var ends = new List<int>();
            for (var i = 0; i < _ends.Count; i += 2)
            {
                sizes.AddRange(Earlier(i));
                ends.Add(sizes.Count);
            }
            _sizes = sizes;
            _ends = ends;
            _stride *= 2;
        }
    }

    private static StratumSize[] Sizes(NullLook look) =>
        Array.ConvertAll(look.Strata, stratum => new StratumSize(stratum.Index, Size(stratum)));

    /// <summary>
    /// How many times larger a stalled stratum would be had it kept its share. Stalled is under a quarter of its pace.
    /// </summary>
    private static double Shortfall(ReadOnlySpan<StratumSize> then, StratumSize[] now)
    {
        var totalThen = 0.0;
        var totalNow = 0.0;
        foreach (var past in then)
        {
            if (SizeIn(now, past.Index) is { } size)
            {
                totalThen += past.Patients;
                totalNow += size;
            }
        }
        var growth = totalNow / totalThen;
        var largest = 1.0;
        foreach (var past in then)
        {
            if (SizeIn(now, past.Index) is not { } size)
                continue;
            var gained = Math.Max(0, size - past.Patients);
            var expected = past.Patients * (growth - 1);
            if (gained < expected / 4 && PoissonDeviance(gained, expected) > StalledDeviance)
                largest = Math.Max(largest, (past.Patients + expected) / (past.Patients + gained));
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

    private static double? SizeIn(StratumSize[] strata, int index)
    {
        foreach (var stratum in strata)
        {
            if (stratum.Index == index)
                return stratum.Patients;
        }
        return null;
    }

    private static double Size(NullStratum stratum) =>
        (double)stratum.Treated.Observations + stratum.Control.Observations;

    private static double PoissonDeviance(double count, double mean) =>
        2 * ((count > 0 ? count * Math.Log(count / mean) : 0) - count + mean);

    private ReadOnlySpan<StratumSize> Earlier(int look) =>
        CollectionsMarshal.AsSpan(_sizes)[(look == 0 ? 0 : _ends[look - 1]).._ends[look]];

    private readonly record struct StratumSize(int Index, double Patients);
}
