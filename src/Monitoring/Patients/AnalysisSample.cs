namespace TrialMonitor.Monitoring;

/// <summary>One analysis's outcomes, with the count of patients who could not be placed in it.</summary>
internal sealed class AnalysisSample(Endpoint endpoint, Subgroup subgroup, Treatment treatment)
{
    private readonly StratifiedSample sample = new(subgroup.Strata.Count, endpoint.Scale, endpoint.Decimals);
    private readonly LabelIndex strata = new(subgroup.Strata);
    private readonly Turnover[] turnover = new Turnover[subgroup.Strata.Count];
    private readonly int[,,] progress = new int[subgroup.Strata.Count, 2, 3];
    private int withoutBaseline;

    public AnalysisKey Key { get; } = new(endpoint.Name, subgroup.Name, treatment.Name);

    /// <summary>Goes up whenever an outcome enters or leaves.</summary>
    public long Version { get; private set; }

    /// <summary>The plan cut down to this one analysis.</summary>
    public Plan Alone(Plan plan) =>
        plan with
        {
            Endpoints = [endpoint],
            Subgroups = [subgroup],
            Treatments = [treatment],
        };

    public Turnover TurnoverOf(string stratum) => strata.Find(stratum) is { } index ? turnover[index] : default;

    public long MemoryNeeded(Plan plan) => sample.MemoryNeeded(plan.Schedule.MinPerCell);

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

    /// <summary>Takes over from the same analysis under an earlier plan. A stratum whose outcomes differ counts as replaced.</summary>
    public void Succeed(AnalysisSample earlier)
    {
        foreach (var (s, name) in subgroup.Strata.Index())
        {
            if (earlier.strata.Find(name) is not { } old)
                continue;
            var was = earlier.turnover[old];
            turnover[s] =
                was.Fingerprint == turnover[s].Fingerprint
                    ? was
                    : new Turnover(
                        turnover[s].Fingerprint,
                        was.TreatedLeft + earlier.sample.Count(old, Arm.Treated),
                        was.ControlLeft + earlier.sample.Count(old, Arm.Control)
                    );
        }
    }

    public (Analysis Analysis, HeterogeneityResult? Test) Analyse(Plan plan, long maxBytes, bool describe)
    {
        var (result, test) = ResultBuilder.Of(
            sample,
            endpoint.Scale,
            subgroup.Strata,
            plan.Schedule.MinPerCell,
            maxBytes,
            describe
        );
        var analysis = new Analysis(result)
        {
            Endpoint = endpoint.Name,
            Subgroup = subgroup.Name,
            Treatment = treatment.Name,
            Control = plan.Control,
            Better = endpoint.Better,
            WithoutBaseline = withoutBaseline,
            FollowUp =
            [
                .. subgroup.Strata.Select(
                    (name, s) =>
                        new FollowUp(
                            name,
                            Patients(s, Arm.Treated, Progress.Pending),
                            Patients(s, Arm.Control, Progress.Pending),
                            Patients(s, Arm.Treated, Progress.Missing),
                            Patients(s, Arm.Control, Progress.Missing)
                        )
                ),
            ],
        };
        return (analysis, test);
    }

    private ref int Patients(int stratum, Arm arm, Progress state) => ref progress[stratum, (int)arm, (int)state];

    private void Count(Place place, int sign)
    {
        var (state, outcome) = place.Reading;
        if (place.Stratum is not { } stratum)
        {
            withoutBaseline += state == Progress.Measured ? sign : 0;
            return;
        }

        Patients(stratum, place.Arm, state) += sign;
        if (state != Progress.Measured)
            return;
        if (sign > 0)
            sample.Add(stratum, place.Arm, outcome);
        else
            sample.Remove(stratum, place.Arm, outcome);
        turnover[stratum] = turnover[stratum].After(place.Arm, outcome, endpoint.Scale, sign);
        Version++;
    }
}
