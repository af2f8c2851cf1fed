using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>
/// One analysis at a look that raised an alert, kept so that it can be taken again when its patients are corrected:
/// the same patients, the same plan and the same follow-up, with today's values.
/// </summary>
/// <param name="plan">The look's plan, cut down to the analysis.</param>
/// <param name="atLook">By patient number, each who had the outcome at the look, as they were then.</param>
internal sealed class RetakenLook(Plan plan, Patient?[] atLook, DateTimeOffset? cutoff)
{
    /// <summary>Differences that are cheap to hold stay for the next correction; larger ones are rebuilt.</summary>
    private const long MostBytesKept = 64 << 20;

    private readonly Endpoint endpoint = plan.Endpoints[0];
    private AnalysisSet? corrected;

    /// <summary>The latest event that changed the look's data since it was last retaken; null if none has.</summary>
    public string? RevisedBy { get; private set; }

    private AnalysisSample Sample =>
        corrected?.Samples[0][0] ?? throw new InvalidOperationException("Nothing changed.");

    /// <summary>The patients who have the endpoint's outcome, each in their own place.</summary>
    public static Patient?[] WithOutcome(IEnumerable<Patient> patients, Endpoint endpoint) =>
        [
            .. patients.Select(patient =>
                patient.IsEnrolled && Reading.Of(patient, endpoint).Progress == Progress.Measured ? patient : null
            ),
        ];

    /// <summary>Reads the look's patients as they are today, unless it has done so.</summary>
    [MemberNotNull(nameof(corrected))]
    public void Load(Cohort cohort, RulesVersion rules) => corrected ??= new AnalysisSet(plan, Members(cohort), rules);

    /// <summary>Call before the cohort changes.</summary>
    public void Note(PatientChange change, Cohort cohort, RulesVersion rules)
    {
        if (corrected is null && !change.Revises)
            return;
        if (change.Before is null || atLook.ElementAtOrDefault(change.Number) is not { } then)
            return;

        Load(cohort, rules);
        var version = Sample.Version;
        corrected.Move(WithFollowUpOf(then, change.Before), WithFollowUpOf(then, change.After));
        if (change.Revises && Sample.Version != version)
            RevisedBy = change.Event.Id;
    }

    /// <summary>Only the first call after a change runs the test in full.</summary>
    public (Analysis Analysis, IHeterogeneityTest? Test) Analyse(long maxBytes, ResultDetail detail) =>
        Sample.Analyse(maxBytes, detail, cutoff);

    /// <summary>Call once every alert that rests on it has been rechecked.</summary>
    public void Settle()
    {
        if (RevisedBy is not null && Sample.MemoryNeeded > MostBytesKept)
            Sample.Release();
        RevisedBy = null;
    }

    private IEnumerable<Patient> Members(Cohort cohort)
    {
        foreach (var (number, then) in atLook.Index())
        {
            if (then is not null)
                yield return WithFollowUpOf(then, cohort.Patients[number]);
        }
    }

    /// <summary>
    /// Censors today's time where the look's follow-up ended, since what came later is no correction of it.
    /// </summary>
    private Patient WithFollowUpOf(Patient then, Patient now)
    {
        if (!endpoint.IsTimeToEvent || Reading.Of(now, endpoint) is not { Progress: Progress.Measured } today)
            return now;
        if (today.Outcome.IsOngoing || FollowUpEnd(then) is not { } end || today.Outcome.Scaled <= end)
            return now;
        var time = endpoint.Unscale(end).ToString(CultureInfo.InvariantCulture);
        var censored = new Field(endpoint.Name, FollowUpText.Of(time, isEvent: false));
        return now with { Outcomes = Fields.With(now.Outcomes, censored) };
    }

    /// <returns>The longest time that the look could have seen of a patient; null if nothing tells.</returns>
    private long? FollowUpEnd(Patient then)
    {
        var seen = Reading.Of(then, endpoint).Outcome;
        if (seen.Censored && !seen.IsOngoing)
            return seen.Scaled;
        if (then.EnrolledAt is not { } enrolled || cutoff is not { } end)
            return null;
        var elapsed = endpoint.TimeBetween(enrolled, end.UtcDateTime);
        if (seen.IsOngoing)
            return elapsed;
        return then.HasEnrolmentEvent ? Math.Max(elapsed, seen.Scaled) : null;
    }
}
