namespace TrialMonitor.Monitoring;

/// <summary>A baseline field within whose levels patients are compared.</summary>
internal sealed record BlockFactor(string Name)
{
    public string? Column { get; init; }

    /// <summary>Codes that mean missing, beside those of <see cref="Labels.IsMissing"/>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The subgroup of the same name, if there is one. Its strata are then the levels.</summary>
    public Subgroup? Subgroup { get; init; }

    public bool IsMissing(string? text) =>
        Subgroup?.IsMissing(text) ?? (Labels.IsMissing(text) || Missing.Contains(text ?? "", Labels.Comparer));

    /// <returns>One text for all spellings of a level; null if the value is missing.</returns>
    public string? LevelOf(string? text)
    {
        if (Subgroup is not null)
            return Subgroup.Read(text, out _) is { } stratum ? Subgroup.Strata[stratum] : null;
        return text is null || IsMissing(text) ? null : Labels.Canonical(text);
    }
}
