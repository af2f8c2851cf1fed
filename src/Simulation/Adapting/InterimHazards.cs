namespace TrialMonitor.Simulation;

/// <summary>
/// Scores arms by the logarithm of their days of follow-up for each event, whose variance is one over the events.
/// </summary>
internal sealed class InterimHazards : InterimData
{
    private readonly PriorityQueue<Exit, double> exitsByDay = new();
    private readonly Exposure[,] cells;
    private readonly Endpoint endpoint;
    private readonly int endpointIndex;
    private readonly DateTimeOffset start;
    private double today;

    public InterimHazards(Plan plan, Assumptions assumptions, int endpointIndex, int? factor)
        : base(plan, assumptions, factor)
    {
        this.endpointIndex = endpointIndex;
        endpoint = plan.Endpoints[endpointIndex];
        start = assumptions.Start;
        cells = new Exposure[StratumCount, ArmCount];
    }

    public override void Follow(SimulatedPatient patient)
    {
        var stratum = StratumOf(patient.Strata);
        cells[stratum, patient.Arm] = cells[stratum, patient.Arm].Enter(Day(patient.Enrolled));

        var eventTime = patient.EventTime(endpointIndex, endpoint);
        if ((eventTime ?? patient.Withdrawn) is { } end)
            exitsByDay.Enqueue(new Exit(stratum, patient.Arm, IsEvent: eventTime is not null), Day(end));
    }

    public override void AdvanceTo(DateTimeOffset time)
    {
        today = Day(time);
        while (exitsByDay.TryPeek(out var exit, out var day) && day <= today)
        {
            exitsByDay.Dequeue();
            cells[exit.Stratum, exit.Arm] = cells[exit.Stratum, exit.Arm].Leave(day, exit.IsEvent);
        }
    }

    protected override InterimScore? Score(int stratum, IEnumerable<int> arms)
    {
        var pooled = arms.Select(arm => cells[stratum, arm]).ToList();
        var events = pooled.Sum(cell => cell.Events);
        var days = pooled.Sum(cell => cell.DaysBy(today));
        if (events == 0 || days <= 0)
            return null;
        var logMeanTime = PortableMath.Log(days / events);
        return new InterimScore(endpoint.Better == Better.Lower ? -logMeanTime : logMeanTime, 1.0 / events);
    }

    private double Day(DateTimeOffset time) => (time - start).TotalDays;

    private readonly record struct Exit(int Stratum, int Arm, bool IsEvent);

    /// <param name="ExitsLessEntries">The sum of the days on which patients left, less those of their entry.</param>
    private readonly record struct Exposure(int AtRisk, int Events, double ExitsLessEntries)
    {
        public Exposure Enter(double day) => new(AtRisk + 1, Events, ExitsLessEntries - day);

        public Exposure Leave(double day, bool isEvent) =>
            new(AtRisk - 1, isEvent ? Events + 1 : Events, ExitsLessEntries + day);

        public double DaysBy(double day) => ExitsLessEntries + AtRisk * day;
    }
}
