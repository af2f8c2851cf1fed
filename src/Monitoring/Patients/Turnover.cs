namespace TrialMonitor.Monitoring;

/// <summary>Tells how a stratum changed between two looks.</summary>
/// <param name="Fingerprint">Equal when the stratum holds the same outcomes, in whatever order they came.</param>
/// <param name="TreatedLeft">
/// Outcomes that have ever left the treated cell; likewise <paramref name="ControlLeft"/>.
/// </param>
internal readonly record struct Turnover(ulong Fingerprint, int TreatedLeft, int ControlLeft)
{
    public Turnover After(Arm arm, OutcomeValue outcome, Scale scale, int sign)
    {
        // SplitMix64's finaliser, so that different outcomes do not cancel in the sum. Steele, G. L., Lea, D. and
        // Flood, C. H. (2014), Fast splittable pseudorandom number generators, OOPSLA, 453–472.
        var mixed = (ulong)outcome.Scaled * 4 + (ulong)arm * 2 + (ulong)scale + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        mixed ^= mixed >> 31;
        return sign > 0
            ? this with
            {
                Fingerprint = Fingerprint + mixed,
            }
            : new Turnover(
                Fingerprint - mixed,
                TreatedLeft + (arm == Arm.Treated ? 1 : 0),
                ControlLeft + (arm == Arm.Control ? 1 : 0)
            );
    }
}
