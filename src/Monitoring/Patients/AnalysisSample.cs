namespace TrialMonitor.Monitoring;

/// <summary>One analysis's outcomes, with the counts of patients who have none or could not be placed.</summary>
internal sealed class AnalysisSample(
    Plan plan,
    Endpoint endpoint,
    Subgroup subgroup,
    Treatment treatment,
    ResultDetail detail
)
{
    private readonly EndpointSample sample = EndpointSample.For(
        endpoint,
        subgroup.Strata,
        new TestSettings(plan.Schedule.MinPerCell) { Detail = detail }
    );
    private readonly LabelIndex strata = new(subgroup.Strata);
    private readonly Turnover[] turnover = new Turnover[subgroup.Strata.Count];

    /// <summary>Patients by stratum, <see cref="Arm"/> and <see cref="Progress"/>.</summary>
    private readonly int[,,] patients = new int[subgroup.Strata.Count, 2, 3];

    private int withoutBaseline;

    public AnalysisKey Key { get; } = new(endpoint.Name, subgroup.Name, treatment.Name);

    /// <summary>Goes up whenever an outcome enters or leaves.</summary>
    public long Version { get; private set; }

    /// <summary>The plan cut down to this one analysis.</summary>
    public Plan PlanOfItsOwn => plan with { Endpoints = [endpoint], Subgroups = [subgroup], Treatments = [treatment] };

    public long MemoryNeeded => sample.MemoryNeeded;

    public Turnover TurnoverOf(string stratum) => strata.Find(stratum) is { } index ? turnover[index] : default;

    public void Release() => sample.Release();

    public void Move(Place? from, Place? to)
    {
        if (from == to)
            return;
        if (from is { } left)
            Count(left, -1);
        if (to is { } joined)
            Count(joined, +1);
    }

    /// <summary>
    /// Takes over from the same analysis under an earlier plan. A stratum whose outcomes differ counts as replaced.
    /// </summary>
    public void Succeed(AnalysisSample earlier)
    {
        foreach (var (stratum, name) in subgroup.Strata.Index())
        {
            if (earlier.strata.Find(name) is not { } old)
                continue;
            var was = earlier.turnover[old];
            var replaced = new Turnover(
                turnover[stratum].Fingerprint,
                was.TreatedLeft + earlier.sample.Count(old, Arm.Treated),
                was.ControlLeft + earlier.sample.Count(old, Arm.Control)
            );
            turnover[stratum] = was.Fingerprint == replaced.Fingerprint ? was : replaced;
        }
    }

    public (Analysis Analysis, IHeterogeneityTest? Test) Analyse(long maxBytes)
    {
        var evaluation = sample.Evaluate(maxBytes);
        var analysis = new Analysis(evaluation.Result)
        {
            Endpoint = endpoint.Name,
            Subgroup = subgroup.Name,
            Treatment = treatment.Name,
            Control = plan.Control,
            Better = endpoint.Better,
            WithoutBaseline = withoutBaseline,
            FollowUp = [.. subgroup.Strata.Select(FollowUpIn)],
        };
        return (analysis, evaluation.Test);
    }

    private FollowUp FollowUpIn(string name, int stratum) =>
        new(
            name,
            Patients(stratum, Arm.Treated, Progress.Pending),
            Patients(stratum, Arm.Control, Progress.Pending),
            Patients(stratum, Arm.Treated, Progress.Missing),
            Patients(stratum, Arm.Control, Progress.Missing)
        );

    private int Patients(int stratum, Arm arm, Progress progress) => patients[stratum, (int)arm, (int)progress];

    private void Count(Place place, int sign)
    {
        var isMeasured = place.Reading.Progress == Progress.Measured;
        if (place.Stratum is not { } stratum)
        {
            withoutBaseline += isMeasured ? sign : 0;
            return;
        }

        patients[stratum, (int)place.Arm, (int)place.Reading.Progress] += sign;
        if (!isMeasured)
            return;

        var observation = new Observation(stratum, place.Arm, place.Reading.Outcome);
        if (sign > 0)
            sample.Add(observation);
        else
            sample.Remove(observation);
        turnover[stratum] = turnover[stratum].After(place.Arm, observation.Outcome, endpoint.Scale, sign);
        Version++;
    }
}
