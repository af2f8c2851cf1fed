namespace TrialMonitor.Monitoring;

/// <summary>
/// What a trial tests, when, and against which thresholds. <see cref="PlanReader"/> makes valid ones.
/// </summary>
internal sealed record Plan
{
    public const int MaxTrialLength = 100;

    public required string Trial { get; init; }

    /// <summary>Patients expected to have an outcome at the end. Only the spending rule needs it.</summary>
    public required int? PlannedPatients { get; init; }

    public required string Control { get; init; }
    public required IReadOnlyList<Treatment> Treatments { get; init; }
    public required IReadOnlyList<Endpoint> Endpoints { get; init; }
    public required IReadOnlyList<Subgroup> Subgroups { get; init; }
    public required Schedule Schedule { get; init; }
    public required Multiplicity Multiplicity { get; init; }
    public required IReadOnlyList<Threshold> Thresholds { get; init; }
    public required TableMapping? Table { get; init; }

    public Statistic Statistic { get; init; } = Statistic.Paper;
    public Blocking? CompareWithin { get; init; }

    /// <summary>Arms that had other names under earlier plans.</summary>
    public IReadOnlyList<Rename> RenamedArms { get; init; } = [];

    /// <summary>Arms of earlier plans whose patients are meant to leave the analyses.</summary>
    public IReadOnlyList<string> DroppedArms { get; init; } = [];

    public string? Label { get; init; }
    public string? ControlLabel { get; init; }

    /// <summary>Why this plan replaces the one before it.</summary>
    public required string? Amendment { get; init; }

    /// <summary>The YAML that it was read from, comments and all.</summary>
    public required string Text { get; init; }

    /// <summary>
    /// Identifies what the plan means. Comments, layout, labels and the amendment's reason do not change it.
    /// </summary>
    public string Hash => PlanSettings.Hash(this);

    public int AnalysisCount => Endpoints.Count * Subgroups.Count * Treatments.Count;

    /// <summary>The control, then the treatments.</summary>
    public IEnumerable<string> Arms => Treatments.Select(treatment => treatment.Name).Prepend(Control);

    public DisplayNames Names => new(this);

    /// <summary>
    /// What an endpoint's spending is measured against: events for a time to an event, and otherwise patients.
    /// </summary>
    public int? PlannedSize(Endpoint endpoint) =>
        endpoint.IsTimeToEvent ? endpoint.PlannedEvents : endpoint.PlannedPatients ?? PlannedPatients;

    /// <summary>Finds a place in <see cref="Arms"/> by an arm's name, or by an old one.</summary>
    public LabelIndex IndexArms() => new(Arms, RenamedArms);

    /// <summary>For one arm. For many, keep the result of <see cref="IndexArms"/>.</summary>
    public int? FindArm(string? text) => IndexArms().Find(text);

    /// <summary>Whether a trial may have this name, which must fit one segment of a URL.</summary>
    public static bool IsTrialName(string name) =>
        name.Length <= MaxTrialLength
        && name.Any(char.IsLetterOrDigit)
        && !name.Any(c => char.IsControl(c) || c is '/' or '\\');
}
