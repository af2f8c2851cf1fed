namespace TrialMonitor.Monitoring;

/// <summary>The additive and ratio scales, which take Dai and Stern's U test.</summary>
internal sealed class UTestSample(Endpoint endpoint, IReadOnlyList<string> strata, TestSettings settings)
    : EndpointSample
{
    private readonly StratifiedSample sample = new(strata.Count, endpoint.Scale, endpoint.Decimals);

    public override long MemoryNeeded => sample.MemoryNeeded(settings.MinPerCell);

    public override void Add(Observation observation) =>
        sample.Add(observation.Stratum, observation.Arm, observation.Outcome.Scaled);

    public override void Remove(Observation observation) =>
        sample.Remove(observation.Stratum, observation.Arm, observation.Outcome.Scaled);

    public override int Count(int stratum, Arm arm) => sample.Count(stratum, arm);

    public override void Release() => sample.Release();

    public override Evaluation Evaluate(long maxBytes)
    {
        var (result, test) = ResultBuilder.Of(
            sample,
            endpoint.Scale,
            strata,
            settings.MinPerCell,
            maxBytes,
            settings.Detail == ResultDetail.Full
        );
        return new Evaluation(result, test is null ? null : new UTest(test));
    }
}
