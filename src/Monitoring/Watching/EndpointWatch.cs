namespace TrialMonitor.Monitoring;

/// <summary>
/// Works out whether each analysis of one endpoint could raise an alert now: there must be a look to come, data to
/// test at it, and a threshold that can still be crossed. An analysis whose alert stands needs no other.
/// </summary>
/// <param name="untested">Why each analysis was not tested at its last look, for those that were not.</param>
/// <param name="isUnderWay">Whether the trial is far enough along that being unable to alert is news.</param>
internal sealed class EndpointWatch(
    Plan plan,
    int index,
    LookTaker looks,
    IReadOnlyList<AlphaAccount> accounts,
    IReadOnlyDictionary<AnalysisKey, Analysis> untested,
    bool isUnderWay
)
{
    /// <summary>
    /// The share of its alpha, or of the planned size, at which a threshold is said to be running out.
    /// </summary>
    public const double NearlySpent = 0.9;

    private readonly Endpoint endpoint = plan.Endpoints[index];
    private readonly AnalysisSample[] samples = looks.Analyses.Samples[index];
    private readonly int count = looks.Analyses.Count(index);
    private readonly long? nextCount = looks.SeriesOf(index).NextCount;

    private string Name => endpoint.Label ?? endpoint.Name;

    private string Noun => endpoint.IsTimeToEvent ? "event" : "patient";

    private string SizeKey => $"planned_{Noun}s";

    /// <summary>Only a spending threshold asks, and a plan that has one has every size.</summary>
    private int Planned => plan.PlannedSize(endpoint).GetValueOrDefault();

    public List<Obstacle> Obstacles()
    {
        List<Obstacle> obstacles = [.. AlphaObstacles(), .. DataObstacles(), .. UnplacedObstacles()];
        var isOutOfAlpha = obstacles.Exists(one => one.Blinds && one.Limitation.Cause == NoticeCause.AlphaExhausted);
        if (nextCount is null && plan.Schedule.Cron is null && !isOutOfAlpha)
            obstacles.Add(NoLookScheduled());
        return obstacles;
    }

    private Obstacle NoLookScheduled()
    {
        var limitation = Of(
            NoticeCause.NoLookScheduled,
            $"No further look at {Name} is scheduled, so only a look on request or the close can raise an alert.",
            $"To schedule some, amend the plan with every_{Noun}s or cron."
        );
        return new Obstacle(limitation, Blinds: true, [""]) { IsNews = isUnderWay };
    }

    private IEnumerable<Obstacle> AlphaObstacles()
    {
        // A watch light is no stand-in for a controlled threshold.
        var controlled = accounts.Where(account => account.Threshold.Rule != Rule.Nominal).ToList();
        var states = controlled.ConvertAll(account => Array.ConvertAll(samples, AlphaStateIn(account)));
        foreach (var (account, own) in controlled.Zip(states))
        {
            foreach (var cause in own.OfType<NoticeCause>().Distinct().Order())
            {
                var affected = Enumerable.Range(0, samples.Length).Where(i => own[i] == cause).ToList();
                var blinds = affected.Exists(i => !HasAlerted(samples[i]) && states.TrueForAll(one => IsStuck(one[i])));
                var limitation = AlphaLimitation(cause, account.Threshold, affected.ConvertAll(i => samples[i]));
                yield return new Obstacle(limitation, blinds, [$"{account.Threshold.Name}\0{blinds}"]);
            }
        }

        static bool IsStuck(NoticeCause? state) => state is NoticeCause.AlphaExhausted or NoticeCause.AlphaSpentAhead;

        bool HasAlerted(AnalysisSample sample) =>
            controlled.Exists(one => one[sample.Key].Alert is { Supported: true });
    }

    private Converter<AnalysisSample, NoticeCause?> AlphaStateIn(AlphaAccount account)
    {
        if (account.Threshold.Rule != Rule.Spending)
            return _ => null;
        var spendable = account.Threshold.Spendable(account.Share, CountAtNextLook() / Planned);
        return sample =>
        {
            var spent = account[sample.Key].Spent;
            if (spent >= account.Share)
                return NoticeCause.AlphaExhausted;
            if (spent > 0 && spent >= spendable)
                return NoticeCause.AlphaSpentAhead;
            var isLow = spent >= NearlySpent * account.Share || count >= NearlySpent * Planned;
            return isLow ? NoticeCause.AlphaLow : null;
        };
    }

    /// <summary>
    /// A look by the clock or on request has no set count, and is taken to make up for a few stray retractions.
    /// </summary>
    private double CountAtNextLook()
    {
        var soon = count + LookSeries.LeastFall(count);
        if (nextCount is not { } scheduled)
            return soon;
        var byCount = Math.Max(scheduled, count + 1L);
        return plan.Schedule.Cron is null ? byCount : Math.Min(byCount, soon);
    }

    private Limitation AlphaLimitation(NoticeCause cause, Threshold threshold, List<AnalysisSample> affected)
    {
        var subject = $"Threshold \"{threshold.Name}\"";
        var progress = $"{Wording.Grouped(count)} of the {Wording.Grouped(Planned)} planned {Noun}s are in";
        return cause switch
        {
            NoticeCause.AlphaExhausted => Of(
                cause,
                $"{subject} can no longer be crossed for {Describe(affected)}, because it has used up its allowance "
                    + $"for false alarms: {progress}.",
                "It has spent all its alpha. If the trial goes on, add an anytime threshold. "
                    + "If looks were taken in error, void them."
            ),
            NoticeCause.AlphaSpentAhead => Of(
                cause,
                $"{subject} cannot be crossed at the next look for {Describe(affected)}: {progress}, and earlier looks "
                    + "have used up the allowance for false alarms for that many.",
                "If those looks spent their alpha on data since retracted, void them."
            ),
            _ => Of(
                cause,
                $"{subject} is near its last look for {Describe(affected)}: {progress}.",
                $"It spends the last of its alpha when all are. If the trial may overrun, amend {SizeKey} before then."
            ),
        };
    }

    private IEnumerable<Obstacle> DataObstacles()
    {
        foreach (var alike in samples.GroupBy(WhyUntestable))
        {
            if (alike.Key is not { } why)
                continue;
            var message = $"No test is possible for {Describe([.. alike])}. {why.Message}";
            yield return new Obstacle(Of(why.Cause, message, why.Remedy), Blinds: true, KeysOf(alike))
            {
                IsNews = isUnderWay && why.Cause != NoticeCause.MemoryLimit,
            };
        }
    }

    private IEnumerable<Obstacle> UnplacedObstacles()
    {
        var affected = samples.Where(sample => sample.UnplacedInARow >= FeedWatch.ManyInARow).ToList();
        if (affected.Count == 0)
            yield break;
        var patients = Wording.GroupedCount(affected.Min(sample => sample.UnplacedInARow), "patient");
        var needed = plan.CompareWithin is null ? "each factor" : "each factor, and what compare_within needs,";
        var limitation = Of(
            NoticeCause.PatientsUnplaced,
            $"The last {patients} with an outcome are left out of the analyses of {Describe(affected)}, "
                + "because they lack baseline data.",
            $"Check that the source sends {needed} under the plan's name."
        );
        yield return new Obstacle(limitation, Blinds: true, KeysOf(affected));
    }

    private static List<string> KeysOf(IEnumerable<AnalysisSample> affected) =>
        [.. affected.Select(sample => $"{sample.Key.Subgroup}\0{sample.Key.Treatment}")];

    private Limitation? WhyUntestable(AnalysisSample sample)
    {
        if (!sample.HasEnoughPatients)
            return TooFewPatients();
        if (endpoint.IsTimeToEvent && count < 2L * plan.Schedule.MinEvents)
            return new Limitation(
                NoticeCause.TooFewStrata,
                $"Fewer than two subgroups have {Wording.Count(plan.Schedule.MinEvents, "event")}."
            );
        if (!untested.TryGetValue(sample.Key, out var last))
            return null;

        var (cause, message) = last.Status switch
        {
            AnalysisStatus.TooFewStrata => (NoticeCause.TooFewStrata, "fewer than two subgroups had enough data"),
            AnalysisStatus.MemoryLimit => (NoticeCause.MemoryLimit, "the test needed more memory than it may use"),
            _ => (NoticeCause.NothingToTest, "the outcomes allowed no comparison"),
        };
        return new Limitation(cause, $"At the last look, {message}.", last.Reason);
    }

    private Limitation TooFewPatients()
    {
        var message =
            $"Fewer than two subgroups have {plan.Schedule.MinPerCell} patients with the outcome in each arm.";
        if (looks.Analyses.AwaitingEnrolment is > 0 and var awaiting)
            message += $" No arm has arrived for {Wording.GroupedCount(awaiting, "patient")}.";

        var remedy = plan.CompareWithin is null ? null : "Only patients whose block holds both arms count.";
        if (plan.CompareWithin?.Periods is not null)
            remedy += " A patient whose enrolment has no time is in no period.";
        return new Limitation(NoticeCause.TooFewStrata, message, remedy);
    }

    /// <summary>The endpoint, with the analyses unless they are all of its own.</summary>
    private string Describe(List<AnalysisSample> affected) =>
        affected.Count == samples.Length ? Name : $"{Name} by {Wording.List(affected.ConvertAll(Describe))}";

    private string Describe(AnalysisSample sample)
    {
        var factor = plan.Names.Subgroup(sample.Subgroup.Name);
        return plan.Treatments.Count == 1 ? factor : $"{factor} ({plan.Names.Arm(sample.Treatment.Name)})";
    }

    private Limitation Of(NoticeCause cause, string message, string? remedy) =>
        new(cause, message, remedy) { Endpoint = endpoint.Name };
}
