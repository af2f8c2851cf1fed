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

    /// <summary>Why this plan replaces the one before it.</summary>
    public required string? Amendment { get; init; }

    /// <summary>The YAML that it was read from, comments and all.</summary>
    public required string Text { get; init; }

    /// <summary>Identifies what the plan means. Comments, layout and the amendment's reason do not change it.</summary>
    public string Hash => PlanSettings.Hash(this);

    public int AnalysisCount => Endpoints.Count * Subgroups.Count * Treatments.Count;

    /// <summary>The control, then the treatments.</summary>
    public IEnumerable<string> Arms => Treatments.Select(treatment => treatment.Name).Prepend(Control);

    /// <summary>Whether a trial may have this name, which must fit one segment of a URL.</summary>
    public static bool IsTrialName(string name) =>
        name.Length <= MaxTrialLength
        && name.Any(char.IsLetterOrDigit)
        && !name.Any(c => char.IsControl(c) || c is '/' or '\\');
}
