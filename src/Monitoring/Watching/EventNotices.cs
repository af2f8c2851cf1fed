namespace TrialMonitor.Monitoring;

/// <summary>
/// Tells the statistician of the first event of each troubling kind, and counts the rest for the report.
/// </summary>
internal sealed class EventNotices(TrialContext trial, HeldEvents held, Notifier notifier)
{
    /// <summary>A field of free text would otherwise send a notice for every patient.</summary>
    private const int MostNoticesOfAKind = 10;

    private const string TakeInAdvice =
        "If the events are right, amend the plan to allow them, or to declare a code as missing. "
        + "They are then taken in.";

    private const string UndoAdvice =
        "If the retraction was a mistake, undo it, and the patient's events are taken in.";

    private readonly HashSet<string> unknownNames = new(Labels.Comparer);
    private readonly Dictionary<NoticeCause, int> counts = [];

    /// <summary>Patients who tried to join after their id was retracted, until that is undone or repeated.</summary>
    private readonly HashSet<string> barred = [];

    public void NoteChange(PatientChange change)
    {
        var (_, _, before, after, e) = change;
        if (trial.Closed && before is null && !after.Retracted)
            NotePatientAfterClose();
        if (before is not null && after.SetAside > before.SetAside)
            NoteSetAside(e);

        var wasIgnored = before is { Retraction: not null, Retracted: false };
        if (after is { Retraction: not null, Retracted: false } && !wasIgnored)
            NoteIgnoredRetraction(e);

        // An enrolment without a time cannot show that it came after the retraction, so the retraction stands.
        if (before is { Retracted: true, Arm: null } && after is { Retracted: true, Arm: not null, EnrolledAt: null })
            NoteBarred(e.Patient);
        else if (barred.Count > 0 && (!after.Retracted || e.Type == EventType.Retraction))
            barred.Remove(e.Patient);
    }

    public void NoteRejection(TrialEvent e, EventProblem problem, Cohort cohort)
    {
        var mayTell = notifier.IsOn && unknownNames.Count < MostNoticesOfAKind;
        if (mayTell && problem.UnknownName is { } name && unknownNames.Add(name))
        {
            var message = $"Event {Quote(e.Id)} was rejected, because the plan does not allow {name}.";
            notifier.Send(new Limitation(NoticeCause.UnknownName, message, TakeInAdvice));
        }

        var isEnrolment = problem == EventProblem.Retracted && e.Type == EventType.Enrolled;
        var isBarred = problem == EventProblem.Retracted && cohort.Find(IdKey.Of(e.Patient)).Patient is { Arm: null };
        if (isEnrolment || isBarred)
            NoteBarred(e.Patient);
    }

    public void NoteStrayTime(long line, TrialEvent e) =>
        Tell(
            NoticeCause.StrayTime,
            $"Event {Quote(e.Id)} at line {line} is dated {Times.Show(e.Time.GetValueOrDefault())}, far ahead of the "
                + "events around it. It counts as undated, so it moves neither the cut-off nor the schedule.",
            MostNoticesOfAKind
        );

    /// <summary>A new plan may lack other names.</summary>
    public void NoteAmendment() => unknownNames.Clear();

    public void NoteReopening() => counts.Remove(NoticeCause.PatientsAfterClose);

    public IEnumerable<Limitation> Cautions()
    {
        if (held.PatientsWithUnknownName > 0)
        {
            var message =
                $"Records of {Wording.GroupedCount(held.PatientsWithUnknownName, "patient")} are left out, since they "
                + "give an arm, a subgroup, an endpoint or a value that the plan does not allow.";
            yield return new Limitation(NoticeCause.UnknownName, message, TakeInAdvice);
        }

        if (barred.Count > 0)
        {
            var ids = Wording.List([.. barred.Order(StringComparer.Ordinal).Select(Quote)]);
            var message =
                $"A retraction of the same id keeps out {Wording.GroupedCount(barred.Count, "patient")}: {ids}.";
            yield return new Limitation(NoticeCause.BarredPatient, message, UndoAdvice);
        }

        foreach (var (cause, count) in counts.OrderBy(entry => entry.Key))
        {
            if (CautionOf(cause, count) is { } message)
                yield return new Limitation(cause, message);
        }
    }

    private static string? CautionOf(NoticeCause cause, int count) =>
        cause switch
        {
            NoticeCause.PatientsAfterClose =>
                $"No look has seen the {Wording.GroupedCount(count, "patient")} who arrived after the close.",
            NoticeCause.OutcomeSetAside =>
                $"Outcomes dated outside follow-up were set aside for {Wording.GroupedCount(count, "patient")}.",
            NoticeCause.StrayTime =>
                $"The time of {Wording.GroupedCount(count, "record")} lay far ahead of the others, and was ignored.",
            _ => null,
        };

    private void NotePatientAfterClose() =>
        Tell(
            NoticeCause.PatientsAfterClose,
            "A new patient has arrived since the trial was closed. A closed trial takes no looks, so no alert can be "
                + "raised. If it was closed by mistake, void the close."
        );

    private void NoteBarred(string patient)
    {
        if (!barred.Add(patient) || barred.Count > MostNoticesOfAKind)
            return;
        var message = $"Patient {Quote(patient)} cannot join the trial, because that id was retracted earlier.";
        notifier.Send(new Limitation(NoticeCause.BarredPatient, message, UndoAdvice));
    }

    private void NoteSetAside(TrialEvent e) =>
        Tell(
            NoticeCause.OutcomeSetAside,
            $"Event {Quote(e.Id)} shows that an outcome of patient {Quote(e.Patient)} is dated "
                + (e.Type == EventType.Withdrawal ? "after their withdrawal" : "before their enrolment")
                + ", so the outcome no longer counts. If it should, send it as a correction."
        );

    private void NoteIgnoredRetraction(TrialEvent e) =>
        Tell(
            NoticeCause.RetractionIgnored,
            $"The retraction of patient {Quote(e.Patient)} is dated before their enrolment, so they stay in the "
                + "analyses. If it was meant for them, send it again with a later time.",
            MostNoticesOfAKind
        );

    private void Tell(NoticeCause cause, string message, int mostNotices = 1)
    {
        counts[cause] = counts.GetValueOrDefault(cause) + 1;
        if (counts[cause] <= mostNotices)
            notifier.Send(new Limitation(cause, message));
    }

    private static string Quote(string id) => $"\"{Labels.Shortened(id)}\"";
}
