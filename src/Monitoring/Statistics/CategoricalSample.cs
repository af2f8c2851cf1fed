namespace TrialMonitor.Monitoring;

/// <summary>The odds and risk scales, whose outcomes are a few ordered values.</summary>
internal sealed class CategoricalSample(Endpoint endpoint, IReadOnlyList<string> strata, TestSettings settings)
    : ScoreTestSample(endpoint.Scale, strata, settings)
{
    private readonly CategorySample sample = new(strata.Count, endpoint.Scale, endpoint.Decimals);
    private readonly DistinctOutcomes values = new(endpoint);

    /// <summary>
    /// Patients whose value is one too many for the scale. Such events are rejected, so these can only have come before
    /// an amendment that changed the scale.
    /// </summary>
    private readonly List<Observation> surplus = [];

    protected override string EnoughEvents =>
        $"{Wording.Count(Settings.MinEvents, "patient")} outside the commonest value";

    public override void Add(Observation observation)
    {
        if (values.Problem(observation.Outcome) is not null)
        {
            surplus.Add(observation);
            return;
        }

        values.Add(observation.Outcome);
        sample.Add(observation.Stratum, observation.Arm, observation.Outcome.Scaled, observation.Block);
    }

    public override void Remove(Observation observation)
    {
        if (surplus.Remove(observation))
            return;
        values.Remove(observation.Outcome);
        sample.Remove(observation.Stratum, observation.Arm, observation.Outcome.Scaled, observation.Block);
    }

    public override int Count(int stratum, Arm arm) => sample.Count(stratum, arm);

    public override int CountCompared(int stratum, Arm arm) => sample.CountCompared(stratum, arm);

    public override Evaluation Evaluate(long maxBytes, ResultDetail detail = ResultDetail.Full, DateTime? cutoff = null)
    {
        var waiting = surplus.ToList();
        surplus.Clear();
        waiting.ForEach(Add);
        if (surplus.Count == 0)
            return base.Evaluate(maxBytes, detail, cutoff);

        var reason = $"An outcome {values.Problem(surplus[0].Outcome)}.";
        return Evaluation.Untested(new Result { Scale = endpoint.Scale }, AnalysisStatus.TooManyValues, reason);
    }

    protected override ScoreTestResult Test(DateTime? cutoff) => sample.Test(Settings.MinPerCell, Settings.MinEvents);

    protected override Result WithDistributions(Result result, ScoreTestResult test)
    {
        var counts = sample.Describe(test);
        return result with
        {
            Categories = [.. counts.Values.Select(value => new Category(value, LabelOf(value)))],
            Strata = [.. result.Strata.Zip(counts.Strata, WithCounts)],
        };
    }

    protected override string WhyUnbounded(string lowArm, string highArm) =>
        endpoint.Scale == Scale.Risk
            ? $"no {lowArm} patient had the event"
            : $"no {lowArm} patient has a higher outcome than a {highArm} patient";

    private static StratumResult WithCounts(StratumResult stratum, StratumCategories counts) =>
        stratum with
        {
            TreatedCounts = counts.Treated,
            ControlCounts = counts.Control,
        };

    private string? LabelOf(double value)
    {
        // The library's doubles may differ from the plan's decimals in the last digit.
        const double Tolerance = 1e-12;
        return endpoint
            .Values.Select(listed => listed.Label)
            .FirstOrDefault(label =>
                endpoint.ReadNumber(label, out _) is { } number
                && Math.Abs((double)number - value) <= Tolerance * Math.Abs(value)
            );
    }
}
