namespace TrialMonitor.Monitoring;

/// <summary>
/// Notices that events go on arriving and no longer reach the analyses, as when a source changes its format. The
/// earlier patients can still be tested then, so nothing else would look amiss.
/// </summary>
internal sealed class FeedWatch(TrialContext trial, LookTaker looks)
{
    /// <summary>So many in a row that go astray are a fault of the source, and no slip.</summary>
    public const int ManyInARow = 20;

    /// <summary>Arms may come in daily loads, so this share of a large trial's patients may lack one.</summary>
    private const double ShareThatMayWait = 0.05;

    /// <summary>By endpoint, the events that the plan did not allow since one with that outcome was accepted.</summary>
    private readonly Dictionary<string, int> disallowedInARow = new(Labels.Comparer);

    private int rejectedInARow;

    /// <summary>Patients whose outcomes have come without an arm since the last who has both.</summary>
    private int armlessInARow;

    private bool ArmsAreMissing => armlessInARow >= Math.Max(ManyInARow, ShareThatMayWait * looks.Analyses.Enrolled);

    /// <returns>Whether it may have made a new obstacle.</returns>
    public bool NoteChange(PatientChange change)
    {
        rejectedInARow = 0;
        if (disallowedInARow.Count > 0)
            Array.ForEach(change.Event.Outcomes, field => disallowedInARow.Remove(field.Name));

        var armsWereMissing = ArmsAreMissing;
        if (HasArmAndOutcome(change.After) && !HasArmAndOutcome(change.Before))
            armlessInARow = 0;
        else
            armlessInARow = Math.Max(0, armlessInARow + Armless(change.After) - Armless(change.Before));
        return (ArmsAreMissing && !armsWereMissing) || looks.Analyses.UnplacedInARow == ManyInARow;
    }

    /// <param name="disallowed">The event's outcomes, if it was the plan that did not allow it.</param>
    /// <inheritdoc cref="NoteChange"/>
    public bool NoteRejection(Field[] disallowed)
    {
        rejectedInARow++;
        var isNew = rejectedInARow == ManyInARow;
        foreach (var endpoint in trial.Plan.Endpoints.Where(endpoint => Fields.Has(disallowed, endpoint.Name)))
        {
            disallowedInARow[endpoint.Name] = disallowedInARow.GetValueOrDefault(endpoint.Name) + 1;
            isNew |= disallowedInARow[endpoint.Name] == ManyInARow;
        }

        return isNew;
    }

    public IEnumerable<Obstacle> Obstacles()
    {
        var starved = trial
            .Plan.Endpoints.Where(endpoint => disallowedInARow.GetValueOrDefault(endpoint.Name) >= ManyInARow)
            .ToList();
        foreach (var endpoint in starved)
        {
            var records = Wording.GroupedCount(disallowedInARow[endpoint.Name], "record");
            yield return Blinding(
                Rejected($"{records} of {endpoint.Label ?? endpoint.Name}") with
                {
                    Endpoint = endpoint.Name,
                }
            );
        }

        if (rejectedInARow >= ManyInARow && starved.Count < trial.Plan.Endpoints.Count)
            yield return Blinding(Rejected(Wording.GroupedCount(rejectedInARow, "data record")));
        if (ArmsAreMissing)
        {
            var patients = Wording.GroupedCount(armlessInARow, "patient");
            var limitation = new Limitation(
                NoticeCause.ArmsMissing,
                $"No arm has arrived for {patients} in a row who have an outcome, so no look sees them.",
                "Check that enrolments are being sent, and with the same patient ids."
            );
            yield return Blinding(limitation);
        }
    }

    private static bool HasArmAndOutcome(Patient? patient) => patient is { IsEnrolled: true, Outcomes.Length: > 0 };

    private static int Armless(Patient? patient) =>
        patient is { IsEnrolled: false, Retracted: false, Outcomes.Length: > 0 } ? 1 : 0;

    private static Limitation Rejected(string records) =>
        new(
            NoticeCause.EventsRejected,
            $"The last {records} were all rejected, so looks lack them.",
            "The list of rejections gives the reasons."
        );

    private static Obstacle Blinding(Limitation limitation) => new(limitation, Blinds: true, [""]);
}
