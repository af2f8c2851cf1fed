using System.Collections.Immutable;

namespace TrialMonitor.Monitoring;

/// <summary>
/// All that is known of one patient. Values stay as they were sent, those that the plan does not name included,
/// so that an amended plan can read them afresh.
/// </summary>
internal sealed record Patient
{
    public string? Arm { get; init; }
    public Field[] Baseline { get; init; } = [];
    public Field[] Outcomes { get; init; } = [];

    /// <summary>
    /// The time of the enrolment event; until one comes, the earliest time of an event that gave the arm.
    /// </summary>
    public DateTime? EnrolledAt { get; init; }

    public bool HasEnrolmentEvent { get; init; }

    /// <summary>
    /// False while only corrections or a withdrawal have come, which may have overtaken the enrolment.
    /// </summary>
    public bool Introduced { get; init; }

    public bool Withdrawn { get; init; }
    public DateTime? WithdrawnAt { get; init; }

    /// <summary>The retraction that has not been undone, whether or not it has any effect.</summary>
    public Retraction? Retraction { get; init; }

    public bool Retracted { get; init; }

    /// <summary>The latest event, and through it all the others.</summary>
    public PatientEvent? History { get; init; }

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
}
