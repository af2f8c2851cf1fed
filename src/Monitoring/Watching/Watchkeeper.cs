namespace TrialMonitor.Monitoring;

/// <summary>
/// The one place that says whether the monitor could raise an alert now. Pages and reports show its
/// <see cref="State"/>, and the statistician gets a notice of each obstacle as it appears.
/// </summary>
internal sealed class Watchkeeper
{
    /// <summary>Stands in for the size of a plan that gives none, to tell when its trial is well under way.</summary>
    private const int UsualSize = 200;

    private static readonly Limitation Closed = new(
        NoticeCause.Closed,
        "The trial is closed, so there are no more looks.",
        "If that was a mistake, the statistician can void the close."
    );

    private readonly Dictionary<AnalysisKey, Analysis> untested = [];
    private readonly List<VoidedLooks> voided = [];
    private readonly TrialContext trial;
    private readonly LookTaker looks;
    private readonly ThresholdMonitor thresholds;
    private readonly Notifier notifier;
    private readonly DesignAdvice advice;
    private readonly FeedWatch feed;

    /// <summary>The obstacles that the statistician knows of. One that goes and comes back is news again.</summary>
    private HashSet<string> told = [];

    /// <summary>For each endpoint, the count at which its state changes without a look.</summary>
    private long[] reviewAtCount = [];

    /// <summary>The enrolment at which some endpoint's want of data becomes news.</summary>
    private int reviewAtEnrolled = int.MaxValue;

    private bool isReviewDue = true;
    private bool wasAmendedUnderWay;

    public Watchkeeper(
        TrialContext trial,
        LookTaker looks,
        ThresholdMonitor thresholds,
        HeldEvents held,
        Action<Finding> report
    )
    {
        this.trial = trial;
        this.looks = looks;
        this.thresholds = thresholds;
        notifier = new Notifier(trial, report);
        advice = new DesignAdvice(trial, notifier);
        feed = new FeedWatch(trial, looks);
        Events = new EventNotices(trial, held, notifier);
    }

    public EventNotices Events { get; }

    public WatchState State()
    {
        var obstacles = Obstacles().ToLookup(obstacle => obstacle.Blinds, obstacle => obstacle.Limitation);
        return new WatchState(
            [.. obstacles[true]],
            [.. obstacles[false], .. advice.Cautions(), .. Events.Cautions()],
            [.. voided]
        );
    }

    public void NoteChange(PatientChange change)
    {
        Events.NoteChange(change);
        isReviewDue |= feed.NoteChange(change) || change.Revises || looks.Analyses.Enrolled >= reviewAtEnrolled;
        for (var endpoint = 0; endpoint < reviewAtCount.Length && !isReviewDue; endpoint++)
            isReviewDue = looks.Analyses.Count(endpoint) >= reviewAtCount[endpoint];
    }

    /// <param name="e">Null if the input is no event.</param>
    public void NoteRejection(TrialEvent? e, EventProblem problem, Cohort cohort)
    {
        if (e is not null)
            Events.NoteRejection(e, problem, cohort);
        var isDisallowed = problem.MayPassLater && problem != EventProblem.Retracted;
        isReviewDue |= feed.NoteRejection(isDisallowed && e is not null ? e.Outcomes : []);
    }

    public void NoteLook(int endpoint, Look look)
    {
        if (trial.Detail == ResultDetail.DecisionsOnly)
            return;
        foreach (var (analysis, sample) in look.Analyses.Zip(looks.Analyses.Samples[endpoint]))
        {
            // A want of patients is judged from the counts as they are, and not as they were.
            if (analysis.Status == AnalysisStatus.Tested || !sample.HasEnoughPatients)
                untested.Remove(sample.Key);
            else
                untested[sample.Key] = analysis;
        }

        advice.NoteLook(look, trial.Plan.Endpoints[endpoint], looks.Analyses);
        isReviewDue = true;
    }

    /// <param name="takenIn">How many rejected events the new plan has accepted.</param>
    public void NoteAmendment(IReadOnlyList<PatientLoss> losses, int takenIn)
    {
        if (losses.Count > 0)
        {
            var message = string.Join(' ', losses.Select(loss => loss.Message));
            notifier.Send(new Limitation(NoticeCause.PatientsLeft, message));
        }

        if (takenIn > 0)
        {
            var message = $"The amended plan has taken in {Wording.Count(takenIn, "event")} that had been rejected.";
            notifier.Send(new Limitation(NoticeCause.EventsTakenIn, message));
        }

        Events.NoteAmendment();
        wasAmendedUnderWay |= looks.SeriesByEndpoint.Values.Any(series => series.Taken > 0);
        isReviewDue = true;
    }

    /// <param name="strayCutoff">The cut-off that the new rules gave up, if they did.</param>
    public void NoteUpgrade(DateTimeOffset? strayCutoff)
    {
        if (strayCutoff is { } stray)
        {
            var message =
                $"An event dated {Times.Show(stray)} had become the data cut-off. From now on that time "
                + "neither counts as the cut-off nor blocks a correction.";
            notifier.Send(new Limitation(NoticeCause.StrayTime, message));
        }

        foreach (var caution in Events.Cautions())
            notifier.Send(caution);
        isReviewDue = true;
    }

    public void NoteVoid(IEnumerable<VoidedLooks> newlyVoided, string message)
    {
        voided.AddRange(newlyVoided);
        advice.Reset();
        if (!trial.Closed)
            Events.NoteReopening();
        notifier.SendAlways(new Limitation(NoticeCause.Voided, message), forBoard: true);
        isReviewDue = true;
    }

    public void NoteIncident(Incident incident) =>
        notifier.SendAlways(new Limitation(incident.Cause, incident.Message), forBoard: false);

    /// <summary>Tells the statistician of new obstacles, if anything has happened that could have made one.</summary>
    public void ReviewIfDue()
    {
        if (!isReviewDue || !notifier.IsOn)
            return;
        var known = new HashSet<string>();
        foreach (var (limitation, _, parts) in Obstacles().Where(obstacle => obstacle.IsNews))
        {
            var keys = parts.Select(part => $"{limitation.Cause}\0{limitation.Endpoint}\0{part}").ToList();
            if (!told.IsSupersetOf(keys))
                notifier.Send(limitation, limitation.Endpoint is { } name ? looks.SeriesByEndpoint[name].Taken : 0);
            known.UnionWith(keys);
        }

        told = known;
        reviewAtCount = [.. trial.Plan.Endpoints.Select(NextMilestone)];
        reviewAtEnrolled = trial
            .Plan.Endpoints.Select(FullEnrolment)
            .Where(enrolled => enrolled > looks.Analyses.Enrolled)
            .Append(int.MaxValue)
            .Min();
        isReviewDue = false;
    }

    private IEnumerable<Obstacle> Obstacles()
    {
        if (trial.Closed)
            return [new Obstacle(Closed, Blinds: true, [""])];
        return Enumerable
            .Range(0, trial.Plan.Endpoints.Count)
            .Select(index => new EndpointWatch(
                trial.Plan,
                index,
                looks,
                thresholds.Accounts,
                untested,
                IsUnderWay(index)
            ))
            .SelectMany(endpoint => endpoint.Obstacles())
            .Concat(feed.Obstacles());
    }

    private bool IsUnderWay(int endpoint) =>
        looks.SeriesOf(endpoint).Taken > 0
        || wasAmendedUnderWay
        || looks.Analyses.Enrolled >= FullEnrolment(trial.Plan.Endpoints[endpoint])
        || looks.Analyses.Count(endpoint) >= Halfway(trial.Plan.Endpoints[endpoint]);

    private int FullEnrolment(Endpoint endpoint) =>
        trial.Plan.PlannedPatients ?? trial.Plan.PlannedSize(endpoint) ?? UsualSize;

    private long Halfway(Endpoint endpoint) => ((trial.Plan.PlannedSize(endpoint) ?? UsualSize) + 1L) / 2;

    private long NextMilestone(Endpoint endpoint, int index)
    {
        var nearlySpent = (long)
            Math.Ceiling(EndpointWatch.NearlySpent * trial.Plan.PlannedSize(endpoint).GetValueOrDefault());
        long[] milestones = [Halfway(endpoint), nearlySpent, long.MaxValue];
        return milestones.Where(count => count > looks.Analyses.Count(index)).Min();
    }
}
