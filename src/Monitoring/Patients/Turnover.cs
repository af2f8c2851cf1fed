namespace TrialMonitor.Monitoring;

/// <summary>Tells how a stratum changed between two looks.</summary>
/// <param name="Fingerprint">Equal when the stratum holds the same outcomes, in whatever order they came.</param>
/// <param name="TreatedLeft">
/// Outcomes that have ever left the treated cell; likewise <paramref name="ControlLeft"/>.
/// </param>
internal readonly record struct Turnover(ulong Fingerprint, int TreatedLeft, int ControlLeft)
{
    public Turnover Joining(Observation observation, Scale scale) =>
        this with
        {
            Fingerprint = Fingerprint + Hash(observation, scale),
        };

    /// <summary>
    /// A censored time is replaced whenever follow-up grows, and that takes nothing from an earlier look.
    /// </summary>
    public Turnover Leaving(Observation observation, Scale scale)
    {
        var left = observation.Outcome.Censored ? 0 : 1;
        return new Turnover(
            Fingerprint - Hash(observation, scale),
            TreatedLeft + (observation.Arm == Arm.Treated ? left : 0),
            ControlLeft + (observation.Arm == Arm.Control ? left : 0)
        );
    }

    private static ulong Hash(Observation observation, Scale scale)
    {
        var kind = (ulong)scale * 4 + (ulong)observation.Arm * 2 + (observation.Outcome.Censored ? 1u : 0);
        var block = observation.Block == "" ? 0 : IdKey.Of(observation.Block).Low;
        return Mix(Mix((ulong)observation.Outcome.Scaled) + kind + block);
    }

    /// <summary>
    /// SplitMix64, so that different outcomes do not cancel in the sum. Steele, G. L., Lea, D. and Flood, C. H. (2014),
    /// Fast splittable pseudorandom number generators, OOPSLA, 453–472.
    /// </summary>
    private static ulong Mix(ulong value)
    {
        var mixed = value + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
