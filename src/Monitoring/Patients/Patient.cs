using System.Collections.Immutable;

namespace TrialMonitor.Monitoring;

/// <summary>
/// All that is known of one patient. Values stay as they were sent, those that the plan does not name included,
/// so that an amended plan can read them afresh.
/// </summary>
internal sealed record Patient
{
    // A nullable time takes twice the room, and a trial may have millions of patients. Zero means no time.
    private readonly long enrolledTicksPlusOne;
    private readonly long withdrawnTicksPlusOne;

    public string? Arm { get; init; }
    public Field[] Baseline { get; init; } = [];
    public Field[] Outcomes { get; init; } = [];

    /// <summary>
    /// The time of the enrolment event; until one comes, the earliest time of an event that gave the arm.
    /// </summary>
    public DateTime? EnrolledAt
    {
        get => TimeOf(enrolledTicksPlusOne);
        init => enrolledTicksPlusOne = TicksPlusOne(value);
    }

    public bool HasEnrolmentEvent { get; init; }

    /// <summary>
    /// False while only corrections or a withdrawal have come, which may have overtaken the enrolment.
    /// </summary>
    public bool Introduced { get; init; }

    public bool Withdrawn { get; init; }

    public DateTime? WithdrawnAt
    {
        get => TimeOf(withdrawnTicksPlusOne);
        init => withdrawnTicksPlusOne = TicksPlusOne(value);
    }

    /// <summary>The retraction that has not been undone, whether or not it has any effect.</summary>
    public Retraction? Retraction { get; init; }

    public bool Retracted { get; init; }

    /// <summary>The latest event, and through it all the others.</summary>
    public PatientEvent? History
    {
        get => field ?? SoleEvent();
        // A first event that gives the arm is all in the other properties, so it need not be kept as well.
        init =>
            field = value is { Previous: null, Arm: not null, Type: EventType.Enrolled or EventType.Outcome }
                ? null
                : value;
    }

    /// <summary>How many outcome events were accepted and later found to lie outside follow-up.</summary>
    public int SetAside { get; init; }

    /// <summary>The latest correction of each field, by the field's path.</summary>
    public ImmutableDictionary<string, Correction> Corrections { get; init; } = NoCorrections;

    public bool IsEnrolled => Introduced && Arm is not null && !Retracted;

    private static ImmutableDictionary<string, Correction> NoCorrections { get; } =
        ImmutableDictionary.Create<string, Correction>(Labels.Comparer);

    /// <summary>
    /// Whether a correction of a field arrived ahead of an older event, and so already stands in its place.
    /// </summary>
    public bool IsOvertaken(string path, DateTime? eventTime) =>
        Corrections.TryGetValue(path, out var last) && last.CameFirst && Times.IsBefore(eventTime, last.Time);

    private PatientEvent? SoleEvent()
    {
        var type = HasEnrolmentEvent ? EventType.Enrolled : EventType.Outcome;
        return Introduced ? new PatientEvent(type, EnrolledAt, Arm, ClearsArm: false, Baseline, Outcomes, null) : null;
    }

    private static DateTime? TimeOf(long ticksPlusOne) =>
        ticksPlusOne == 0 ? null : new DateTime(ticksPlusOne - 1, DateTimeKind.Utc);

    private static long TicksPlusOne(DateTime? time) => time is { } known ? known.Ticks + 1 : 0;
}
