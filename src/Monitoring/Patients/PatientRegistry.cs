using System.Diagnostics.CodeAnalysis;

namespace TrialMonitor.Monitoring;

/// <summary>
/// A trial's patients and the events that made them. It judges each new event, and looks at no result to do so.
/// </summary>
internal sealed class PatientRegistry
{
    private readonly EventLedger ledger = new();

    /// <summary>
    /// An id may be made from its event's content, arm and all. If a blinded source shared the others' ids, it could
    /// learn an arm from which of them are taken.
    /// </summary>
    private readonly EventLedger blindedLedger = new();

    private readonly TrialContext trial;
    private PatientRules rules;
    private ValueLimits valueLimits;

    public PatientRegistry(TrialContext trial)
    {
        this.trial = trial;
        FollowPlan();
    }

    public Cohort Cohort { get; } = new();

    /// <summary>Call when the plan or the rules have changed.</summary>
    [MemberNotNull(nameof(rules), nameof(valueLimits))]
    public void FollowPlan()
    {
        rules = new PatientRules(trial.Plan, trial.Rules);
        valueLimits = new ValueLimits(trial.Plan, Cohort.Patients);
    }

    /// <summary>
    /// Judges an event, and if it is accepted takes its id. The patient changes only at <see cref="Commit"/>.
    /// </summary>
    public Judgement Judge(TrialEvent e, Arrival arrival)
    {
        var ids = arrival.Blinded ? blindedLedger : ledger;
        var mark = EventLedger.MarkOf(e);
        if (ids.Matches(mark) is { } isSame && (e.Trial is null || Labels.Same(e.Trial, trial.Plan.Trial)))
        {
            return isSame
                ? new Judgement(Verdict.Duplicate)
                : Judgement.Rejected(new EventProblem("its 'id' was already used by an event with other content"));
        }

        var latestCredible = trial.Rules > RulesVersion.First ? trial.LatestCredible(arrival.ReceivedAt) : null;
        if (Times.IsBefore(latestCredible, e.Time))
            return Judgement.Rejected(TooFarAhead());
        if (arrival.HasStrayTime)
            e = e with { Time = null };

        var id = IdKey.Of(e.Patient);
        var (number, before) = Cohort.Find(id);
        if (rules.Apply(before, e, arrival.Blinded, latestCredible?.UtcDateTime, out var problem) is not { } after)
            return Judgement.Rejected(problem);
        if (valueLimits.Problem(before, after) is { } oneTooMany)
            return Judgement.Rejected(oneTooMany);

        ids.Add(mark);
        return new Judgement(Verdict.Accepted) { Change = new PatientChange(id, number, before, after, e) };
    }

    public void Commit(PatientChange change)
    {
        if (change.Before is null)
            Cohort.Add(change.Id, change.After);
        else
            Cohort.Replace(change.Number, change.After);
        valueLimits.Move(change.Before, change.After);
    }

    private EventProblem TooFarAhead() =>
        new(
            $"'time' is more than {Wording.Count(trial.Limits.MaxFutureDays, "day")} past the service's clock; "
                + "correct it, or have the limit raised (--max-future-days)"
        );
}
