namespace TrialMonitor.Monitoring;

/// <summary>
/// Tells whether a treatment's share of the patients has risen or fallen over time within strata, so that its patients
/// and the controls come from different times. Each stratum gives the trend test of arm on time of enrolment: Armitage,
/// P. (1955), Tests for linear trends in proportions and frequencies, Biometrics 11, 375–386.
/// </summary>
internal sealed class AllocationTrend(int strata)
{
    /// <summary>Strict, because it is asked at every look and of every factor: p is about 0.0003.</summary>
    private const double CriticalZ = 3.6;

    private static readonly DateTime Origin = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Sums[] sums = [.. Enumerable.Range(0, strata).Select(_ => new Sums())];

    public void Move(Allocation? from, Allocation? to)
    {
        if (from == to)
            return;
        if (from is { } left)
            sums[left.Stratum].Count(left, -1);
        if (to is { } joined)
            sums[joined.Stratum].Count(joined, +1);
    }

    /// <summary>
    /// Strata may all lean the same way, as at a planned switch, or each its own way, as when they adapt.
    /// </summary>
    public bool IsEvident()
    {
        var tested = sums.Where(stratum => stratum.Variance > 0).ToList();
        if (tested.Count == 0)
            return false;
        var together = tested.Sum(stratum => stratum.Score) / Math.Sqrt(tested.Sum(stratum => stratum.Variance));
        var chiSquare = tested.Sum(stratum => stratum.Score * stratum.Score / stratum.Variance);
        return Math.Abs(together) > CriticalZ || AsNormal(chiSquare, tested.Count) > CriticalZ;
    }

    /// <summary>Wilson, E. B. and Hilferty, M. M. (1931), The distribution of chi-square, PNAS 17, 684–688.</summary>
    private static double AsNormal(double chiSquare, int degreesOfFreedom)
    {
        var variance = 2.0 / (9 * degreesOfFreedom);
        return (Math.Cbrt(chiSquare / degreesOfFreedom) - 1 + variance) / Math.Sqrt(variance);
    }

    /// <summary>Whole numbers, so that patients can leave again without a trace.</summary>
    private sealed class Sums
    {
        private long patients;
        private long treated;
        private long seconds;
        private long treatedSeconds;
        private Int128 squaredSeconds;

        /// <summary>How much later the treated enrolled, in total, than they would have by chance.</summary>
        public double Score => (double)((Int128)treatedSeconds * patients - (Int128)seconds * treated) / patients;

        public double Variance
        {
            get
            {
                if (patients < 2)
                    return 0;
                var spread = (double)(squaredSeconds * patients - (Int128)seconds * seconds) / patients;
                return spread * treated * (patients - treated) / patients / (patients - 1);
            }
        }

        public void Count(Allocation allocation, int sign)
        {
            var time = (allocation.Time - Origin).Ticks / TimeSpan.TicksPerSecond;
            patients += sign;
            seconds += sign * time;
            squaredSeconds += Math.BigMul(sign * time, time);
            if (allocation.Arm != Arm.Treated)
                return;
            treated += sign;
            treatedSeconds += sign * time;
        }
    }
}
