namespace TrialMonitor.Monitoring;

/// <summary>One analysis's outcomes, with the counts of patients who have none or could not be placed.</summary>
internal sealed class AnalysisSample
{
    private readonly Plan plan;
    private readonly EndpointSample sample;
    private readonly LabelIndex strata;
    private readonly Turnover[] turnover;

    /// <summary>Patients by stratum, <see cref="Arm"/> and <see cref="Progress"/>.</summary>
    private readonly int[,,] patients;

    private int withoutBaseline;
    private int withoutBlock;

    public AnalysisSample(Plan plan, Endpoint endpoint, Subgroup subgroup, Treatment treatment, RulesVersion rules)
    {
        this.plan = plan;
        Endpoint = endpoint;
        Subgroup = subgroup;
        Treatment = treatment;
        var settings = new TestSettings(plan.Schedule.MinPerCell)
        {
            MinEvents = plan.Schedule.MinEvents,
            Statistic = plan.Statistic,
            HasBlocks = plan.CompareWithin is not null,
            Rules = rules,
        };
        sample = EndpointSample.For(endpoint, subgroup.Strata, settings);
        strata = new LabelIndex(subgroup.Strata);
        turnover = new Turnover[subgroup.Strata.Count];
        patients = new int[subgroup.Strata.Count, 2, 3];
        Key = new AnalysisKey(endpoint.Name, subgroup.Name, treatment.Name);
        StratumKeys = subgroup.Strata;
    }

    public Endpoint Endpoint { get; }
    public Subgroup Subgroup { get; }
    public Treatment Treatment { get; }

    /// <summary>Names the analysis through amendments; see <see cref="UseLastingKeys"/>.</summary>
    public AnalysisKey Key { get; private set; }

    /// <summary>Goes up whenever an outcome enters or leaves.</summary>
    public long Version { get; private set; }

    /// <summary>Patients whose outcome has come without a stratum or a block since the last who had both.</summary>
    public int UnplacedInARow { get; private set; }

    /// <summary>The plan cut down to this one analysis.</summary>
    public Plan PlanOfItsOwn => plan with { Endpoints = [Endpoint], Subgroups = [Subgroup], Treatments = [Treatment] };

    public long MemoryNeeded => sample.MemoryNeeded;

    /// <summary>Whether two strata have the patients that a test needs.</summary>
    public bool HasEnoughPatients => Enumerable.Range(0, turnover.Length).Where(IsLargeEnough).Skip(1).Any();

    private IReadOnlyList<string> StratumKeys { get; set; }

    /// <summary>Takes the keys that the analysis and its strata had before any was renamed.</summary>
    public void UseLastingKeys(TrialContext trial)
    {
        Key = trial.KeyOf(Endpoint, Subgroup, Treatment);
        StratumKeys = trial.StratumKeysOf(Subgroup);
    }

    public string KeyOf(string stratum) => strata.Find(stratum) is { } index ? StratumKeys[index] : stratum;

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

        if (to is { IsAnalysed: true } && from is not { IsAnalysed: true })
            UnplacedInARow = 0;
        else
            UnplacedInARow = Math.Max(0, UnplacedInARow + Unplaced(to) - Unplaced(from));

        static int Unplaced(Place? place) =>
            place is { Reading.Progress: Progress.Measured, IsAnalysed: false } ? 1 : 0;
    }

    /// <summary>
    /// Takes over from the same analysis under an earlier plan. A stratum whose outcomes differ counts as replaced.
    /// </summary>
    public void Succeed(AnalysisSample earlier)
    {
        var earlierStrata = new LabelIndex(earlier.StratumKeys);
        foreach (var (stratum, key) in StratumKeys.Index())
        {
            if (earlierStrata.Find(key) is not { } old)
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

    public (Analysis Analysis, IHeterogeneityTest? Test) Analyse(
        long maxBytes,
        ResultDetail detail,
        DateTimeOffset? cutoff
    )
    {
        var evaluation = sample.Evaluate(maxBytes, detail, cutoff?.UtcDateTime);
        var analysis = new Analysis(evaluation.Result)
        {
            Endpoint = Endpoint.Name,
            Subgroup = Subgroup.Name,
            Treatment = Treatment.Name,
            Control = plan.Control,
            Better = Endpoint.Better,
            WithoutBaseline = withoutBaseline,
            WithoutBlock = plan.CompareWithin is null ? null : withoutBlock,
            FollowUp = [.. Subgroup.Strata.Select(FollowUpIn)],
        };
        return (analysis, evaluation.Test);
    }

    private bool IsLargeEnough(int stratum) =>
        sample.CountCompared(stratum, Arm.Treated) >= plan.Schedule.MinPerCell
        && sample.CountCompared(stratum, Arm.Control) >= plan.Schedule.MinPerCell;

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
        if (place.Block is null)
        {
            withoutBlock += sign;
            return;
        }

        var observation = new Observation(stratum, place.Arm, place.Reading.Outcome, place.Block);
        if (sign > 0)
        {
            sample.Add(observation);
            turnover[stratum] = turnover[stratum].Joining(observation, Endpoint.Scale);
        }
        else
        {
            sample.Remove(observation);
            turnover[stratum] = turnover[stratum].Leaving(observation, Endpoint.Scale);
        }

        Version++;
    }
}
