namespace TrialMonitor.Monitoring;

/// <summary>The hazard scale, whose outcomes are times that may be censored.</summary>
internal sealed class TimeToEventSample(Endpoint endpoint, IReadOnlyList<string> strata, TestSettings settings)
    : ScoreTestSample(Scale.Hazard, strata, settings)
{
    private readonly SurvivalSample sample = new(strata.Count, endpoint.Decimals);

    protected override string EnoughEvents => Wording.Count(Settings.MinEvents, "event");

    public override void Add(Observation observation)
    {
        var (stratum, arm, outcome, block) = observation;
        if (outcome.IsOngoing)
            sample.AddOngoing(stratum, arm, outcome.Scaled, block);
        else
            sample.Add(stratum, arm, outcome.Scaled, !outcome.Censored, block);
    }

    public override void Remove(Observation observation)
    {
        var (stratum, arm, outcome, block) = observation;
        if (outcome.IsOngoing)
            sample.RemoveOngoing(stratum, arm, outcome.Scaled, block);
        else
            sample.Remove(stratum, arm, outcome.Scaled, !outcome.Censored, block);
    }

    public override int Count(int stratum, Arm arm) => sample.Count(stratum, arm);

    public override int CountCompared(int stratum, Arm arm) => sample.CountCompared(stratum, arm);

    protected override ScoreTestResult Test(DateTime? cutoff) =>
        sample.Test(Settings.MinPerCell, Settings.MinEvents, enrolled =>
            endpoint.TimeBetween(new DateTime(enrolled), cutoff.GetValueOrDefault())
        );

    protected override Result WithDistributions(Result result, ScoreTestResult test)
    {
        var curves = sample.Describe(test);
        return result with
        {
            RiskTimes = curves.RiskTimes,
            TimeUnit = endpoint.TimeUnit,
            Strata = [.. result.Strata.Zip(curves.Strata, WithCurves)],
        };
    }

    protected override string WhyUnbounded(string lowArm, string highArm) =>
        $"no {lowArm} patient had an event while a {highArm} patient was at risk";

    private static StratumResult WithCurves(StratumResult stratum, StratumSurvival curves) =>
        stratum with
        {
            TreatedCurve = curves.Treated,
            ControlCurve = curves.Control,
        };
}
