using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>
/// The monitor of one trial: events, amendments and requests go in, and findings come out. It has no clock, disk,
/// network or unseeded randomness, so the same input always gives the same findings. It is not thread-safe.
/// </summary>
internal sealed class TrialFold
{
    private readonly EventLedger ledger = new();
    private readonly Cohort cohort = new();
    private readonly FoldOptions options;
    private readonly Action<Finding> report;
    private readonly ThresholdMonitor thresholds;
    private readonly LookTaker looks;
    private PatientRules rules;
    private AnalysisSet analyses;
    private DateTimeOffset? clock;
    private DateTimeOffset? nextCron;

    public TrialFold(Plan plan, Action<Finding> report, FoldOptions? options = null)
    {
        this.options = options ?? new FoldOptions();
        this.report = report;
        Plan = plan;
        Limits = this.options.Limits;
        rules = new PatientRules(plan);
        analyses = new AnalysisSet(plan, [], this.options.Detail);
        thresholds = new ThresholdMonitor(cohort, report);
        thresholds.Follow(plan, analyses);
        looks = new LookTaker(plan, analyses, thresholds, this.options, report);
    }

    public Plan Plan { get; private set; }
    public Limits Limits { get; set; }
    public long Accepted { get; private set; }
    public long Duplicates { get; private set; }
    public long Rejected { get; private set; }

    /// <summary>The latest time of any accepted event.</summary>
    public DateTimeOffset? Cutoff { get; private set; }

    /// <summary>After the final look, events and corrections still count, but there are no more looks.</summary>
    public bool Closed { get; private set; }

    public Accrual Accrual() => analyses.Accrual(Accepted, Rejected, Cutoff, Closed);

    public Summary Summary() =>
        new(Plan.Trial, Accepted, Duplicates, Rejected, Cutoff, Plan.Hash, looks.AllData(Limits));

    /// <param name="line">Names the input in a rejection.</param>
    /// <param name="bytes">
    /// The input, to be kept with a rejection. If it is empty, the event is written out instead.
    /// </param>
    public Verdict Apply(ParsedEvent parsed, long line, ReadOnlySpan<byte> bytes = default)
    {
        var problem = parsed.Problem;
        var verdict = parsed.Event is null ? Verdict.Rejected : Apply(parsed.Event, out problem);
        if (verdict != Verdict.Rejected)
            return verdict;

        Rejected++;
        var text = Encoding.UTF8.GetString(
            bytes.IsEmpty && parsed.Event is not null ? EventJson.Write(parsed.Event) : bytes
        );
        report(new Rejection(line, problem ?? "", text));
        return Verdict.Rejected;
    }

    public Verdict Apply(TrialEvent e, long line = 0) => Apply(new ParsedEvent(e, null, e.Trial), line);

    /// <summary>Takes a look at every endpoint. A closed trial takes none.</summary>
    public void Look(LookRequest request)
    {
        if (Closed)
            return;
        Closed = request.Trigger == Trigger.Close;
        for (var endpoint = 0; endpoint < Plan.Endpoints.Count; endpoint++)
            looks.Take(endpoint, request, Accrual(), Limits);
    }

    /// <summary>Reads every patient afresh under a new plan. Past looks, spent alpha and alerts stand.</summary>
    public void Amend(Plan plan)
    {
        Plan = plan;
        rules = new PatientRules(plan);
        analyses = new AnalysisSet(plan, cohort.Patients, options.Detail);
        nextCron = clock is { } now ? plan.Schedule.NextTimeAfter(now) : null;
        thresholds.Follow(plan, analyses);
        looks.Follow(plan, analyses);
    }

    /// <summary>
    /// Lets event time pass. Of several cron times in one gap only the first takes a look: the others would see the
    /// same data.
    /// </summary>
    public void PassTime(DateTimeOffset time)
    {
        if (clock is { } now && time <= now)
            return;
        if (nextCron is { } due && due < time)
            Look(new LookRequest(Trigger.Cron, due));
        if (nextCron is null || nextCron.Value < time)
            nextCron = Plan.Schedule.NextTimeAfter(time.UtcTicks > 0 ? time.AddTicks(-1) : time);
        clock = time;
    }

    private Verdict Apply(TrialEvent e, out string? problem)
    {
        var mark = EventLedger.MarkOf(e);
        if (ledger.Matches(mark) is { } same && (e.Trial is null || Labels.Same(e.Trial, Plan.Trial)))
        {
            problem = same ? null : "its 'id' was already used by an event with other content";
            Duplicates += same ? 1 : 0;
            return same ? Verdict.Duplicate : Verdict.Rejected;
        }

        var patientId = IdKey.Of(e.Patient);
        var (number, before) = cohort.Find(patientId);
        if (rules.Apply(before, e, out problem) is not { } after)
            return Verdict.Rejected;

        if (options.CronFollowsEvents && e.Time is { } time)
            PassTime(time);
        ledger.Add(mark);
        Accepted++;
        Cutoff = Times.Later(Cutoff, e.Time);
        var revises = e.Type is EventType.Correction or EventType.Retraction;
        thresholds.Review(new PatientChange(number, before, after, revises, e.Id), Limits.MaxDifferenceBytes, Cutoff);
        cohort.Set(patientId, number, after);
        analyses.Move(before, after);

        for (var endpoint = 0; endpoint < Plan.Endpoints.Count && !Closed; endpoint++)
        {
            if (looks.ReachedCount(endpoint))
                looks.Take(endpoint, new LookRequest(Trigger.Patients), Accrual(), Limits);
        }

        return Verdict.Accepted;
    }
}
