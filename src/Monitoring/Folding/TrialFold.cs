using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>
/// The monitor of one trial: events, amendments and requests go in, and findings come out. It has no clock, disk,
/// network or unseeded randomness, so the same input always gives the same findings. It is not thread-safe.
/// </summary>
internal sealed class TrialFold
{
    private readonly HeldEvents held = new();
    private readonly EventClock clock = new();
    private readonly FoldOptions options;
    private readonly Action<Finding> report;
    private readonly TrialContext trial;
    private readonly DataCutoff cutoff;
    private readonly PatientRegistry patients;
    private readonly ThresholdMonitor thresholds;
    private readonly LookTaker looks;
    private readonly Watchkeeper watch;
    private bool inBatch;
    private bool hasRevisions;

    public TrialFold(Plan plan, Action<Finding> report, FoldOptions? options = null)
    {
        this.options = options ?? new FoldOptions();
        this.report = report;
        trial = new TrialContext(plan, this.options);
        cutoff = new DataCutoff(trial);
        patients = new PatientRegistry(trial);
        thresholds = new ThresholdMonitor(trial, patients.Cohort, report);
        looks = new LookTaker(trial, thresholds, this.options, report);
        watch = new Watchkeeper(trial, looks, thresholds, held, report);
    }

    public Plan Plan => trial.Plan;

    public Limits Limits
    {
        get => trial.Limits;
        set => trial.Limits = value;
    }

    public long Accepted { get; private set; }
    public long Duplicates { get; private set; }

    /// <summary>Events that stand rejected. One that is later taken in moves to <see cref="Accepted"/>.</summary>
    public long Rejected { get; private set; }

    /// <inheritdoc cref="TrialContext.Cutoff"/>
    public DateTimeOffset? Cutoff => trial.Cutoff;

    /// <summary>After the final look, events and corrections still count, but there are no more looks.</summary>
    public bool Closed => trial.Closed;

    /// <summary>
    /// While true, looks by count wait for <see cref="TakeCountLooks"/>, as until the end of a day or a load.
    /// </summary>
    public bool HoldsCountLooks { get; set; }

    public bool CountLookIsDue => !Closed && Enumerable.Range(0, Plan.Endpoints.Count).Any(looks.ReachedCount);

    /// <summary>The cron time that the next <see cref="PassTime"/> may take a look for.</summary>
    public DateTimeOffset? NextCron => clock.NextCron;

    public Accrual Accrual() => looks.Analyses.Accrual(Accepted, Rejected, Cutoff, Closed);

    public Summary Summary() =>
        new(Plan.Trial, Accepted, Duplicates, Rejected, Cutoff, trial.PlanHash, looks.AllData());

    public WatchState WatchState() => watch.State();

    public AmendmentPreview Preview(Plan amended) => AmendmentPreview.Of(Plan, amended, patients.Cohort.Patients, held);

    /// <param name="line">Names the input in a rejection.</param>
    /// <param name="bytes">
    /// The input, to be kept with a rejection. If it is empty, the event is written out instead.
    /// </param>
    public Verdict Apply(ParsedEvent parsed, long line, ReadOnlySpan<byte> bytes = default, Arrival arrival = default)
    {
        if (parsed.Event is not { } e)
            return Reject(line, null, new EventProblem(parsed.Problem ?? ""), bytes);

        var judgement = Admit(e, arrival);
        if (judgement.Problem is { } problem)
            return Reject(line, e, problem, bytes.IsEmpty ? EventJson.Write(e) : bytes);

        if (judgement.Verdict == Verdict.Accepted)
        {
            if (arrival.HasStrayTime)
                watch.Events.NoteStrayTime(line, e);
            if (e.Type == EventType.Restoration)
                TakeInEventsOf(e.Patient);
            CatchUp();
        }

        return judgement.Verdict;
    }

    public Verdict Apply(TrialEvent e, long line = 0) => Apply(new ParsedEvent(e, null, e.Trial), line);

    /// <summary>
    /// Until <see cref="EndBatch"/> or a look, alerts are not rechecked, so the board gets only the net result.
    /// </summary>
    public void BeginBatch() => inBatch = true;

    public void EndBatch()
    {
        inBatch = false;
        CatchUp();
    }

    /// <summary>Takes a look at every endpoint. A closed trial takes none.</summary>
    public void Look(LookRequest request)
    {
        if (Closed || !options.TakesLooks)
            return;
        trial.Closed = request.Trigger == Trigger.Close;
        for (var endpoint = 0; endpoint < Plan.Endpoints.Count; endpoint++)
            TakeLook(endpoint, request);
        watch.ReviewIfDue();
    }

    /// <summary>Takes one look at each endpoint that has reached a scheduled count.</summary>
    public void TakeCountLooks()
    {
        for (var endpoint = 0; endpoint < Plan.Endpoints.Count && !Closed && options.TakesLooks; endpoint++)
        {
            if (looks.ReachedCount(endpoint))
                TakeLook(
                    endpoint,
                    new LookRequest(Plan.Endpoints[endpoint].IsTimeToEvent ? Trigger.Events : Trigger.Patients)
                );
        }

        if (!inBatch)
            watch.ReviewIfDue();
    }

    /// <summary>Lets event time pass, and takes the look that cron asks for on the way.</summary>
    public void PassTime(DateTimeOffset time)
    {
        if (clock.PassTo(time, Plan.Schedule) is { } due)
            Look(new LookRequest(Trigger.Cron, due));
    }

    /// <summary>Reads every patient afresh under a new plan. Past looks, spent alpha and alerts stand.</summary>
    public void Amend(Plan plan)
    {
        var losses = PatientLoss.Between(Plan, plan, patients.Cohort.Patients);
        trial.Adopt(plan);
        clock.Follow(plan.Schedule);
        ReadAfresh();
        if (trial.Rules == RulesVersion.First)
            return;
        watch.NoteAmendment(losses, TakeIn(_ => true));
        CatchUp();
    }

    /// <summary>Takes the labels and units of a plan that has the same hash.</summary>
    public void Relabel(Plan plan) => trial.Adopt(plan);

    /// <summary>Judges and reports by later rules from here on.</summary>
    public void Upgrade(RulesVersion rules, DateTimeOffset now)
    {
        if (rules <= trial.Rules)
            return;
        var strayCutoff = trial.Rules == RulesVersion.First ? cutoff.DropStrayTimes(now) : null;
        trial.Rules = rules;
        ReadAfresh();
        watch.NoteUpgrade(strayCutoff);
        watch.ReviewIfDue();
    }

    /// <inheritdoc cref="Voiding.Problem"/>
    public string? VoidProblem(VoidRequest request) => Voiding.Problem(request, looks.SeriesByEndpoint);

    /// <summary>A request that has a <see cref="VoidProblem"/> changes nothing.</summary>
    public void Void(VoidRequest request)
    {
        if (VoidProblem(request) is not null)
            return;
        var voided = Voiding.Resolve(request, looks.SeriesByEndpoint);
        voided.ForEach(looks.Void);
        var reopened = Closed && looks.SeriesByEndpoint.Values.All(series => series.FinalLook is null);
        trial.Closed &= !reopened;
        watch.NoteVoid(voided, Voiding.Message(request, voided, reopened, Plan.Names));
        CatchUp();
        watch.ReviewIfDue();
    }

    public void Report(Incident incident) => watch.NoteIncident(incident);

    private Verdict Reject(long line, TrialEvent? e, EventProblem problem, ReadOnlySpan<byte> bytes)
    {
        Rejected++;
        report(new Rejection(line, problem.Reason, Encoding.UTF8.GetString(bytes)));
        watch.NoteRejection(e, problem, patients.Cohort);
        if (!inBatch)
            watch.ReviewIfDue();
        return Verdict.Rejected;
    }

    /// <summary>
    /// Judges an event and acts on the verdict, short of reporting a rejection or taking a look by count.
    /// </summary>
    private Judgement Admit(TrialEvent e, Arrival arrival)
    {
        var judgement = patients.Judge(e, arrival);
        if (judgement.Verdict == Verdict.Accepted)
            Accept(judgement.Change, arrival);
        else if (judgement.Verdict == Verdict.Duplicate)
            Duplicates++;
        else if (judgement.Problem is { MayPassLater: true } problem)
            held.Add(new HeldEvent(e, arrival, problem));
        return judgement;
    }

    private void Accept(PatientChange change, Arrival arrival)
    {
        if (options.CronFollowsEvents && change.Event.Time is { } time)
            PassTime(time);
        Accepted++;
        cutoff.Include(change.Event.Time, arrival.ReceivedAt);
        thresholds.Note(change);
        patients.Commit(change);
        looks.Analyses.Move(change.Before, change.After);
        held.NoteAccepted(change.Event);
        watch.NoteChange(change);
        if (!change.Revises)
            return;
        hasRevisions = true;
        looks.FallBack();
    }

    /// <returns>How many of the rejected events are now accepted.</returns>
    private int TakeIn(Predicate<HeldEvent> which)
    {
        var acceptedBefore = Accepted;
        held.Retry(which, JudgeAgain);
        return (int)(Accepted - acceptedBefore);
    }

    private void TakeInEventsOf(string patient) => TakeIn(one => one.Event.Patient == patient);

    private void JudgeAgain(HeldEvent one)
    {
        if (Admit(one.Event, one.Arrival).Verdict != Verdict.Rejected)
            Rejected--;
    }

    /// <summary>Does what the events so far have made due, unless it is being held back.</summary>
    private void CatchUp()
    {
        if (!inBatch)
            RecheckAlerts();
        if (!HoldsCountLooks)
            TakeCountLooks();
    }

    private void RecheckAlerts()
    {
        if (hasRevisions)
            thresholds.Recheck();
        hasRevisions = false;
    }

    private void TakeLook(int endpoint, LookRequest request)
    {
        RecheckAlerts();
        watch.NoteLook(endpoint, looks.Take(endpoint, request, Accrual()));
    }

    private void ReadAfresh()
    {
        patients.FollowPlan();
        looks.FollowPlan(patients.Cohort.Patients);
    }
}
