using System.Text.Json.Serialization;

namespace TrialMonitor.Alerts;

/// <summary>Where alerts go, and which ones. A filter that is absent or empty lets everything through.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal record SubscriptionRequest
{
    public required Channel Channel { get; init; }

    /// <summary>For a webhook.</summary>
    public string? Url { get; init; }

    /// <summary>For email.</summary>
    public string? Address { get; init; }

    /// <summary>For Kafka.</summary>
    public string? Topic { get; init; }

    public IReadOnlyList<string>? Thresholds { get; init; }
    public IReadOnlyList<string>? Endpoints { get; init; }
    public IReadOnlyList<string>? Subgroups { get; init; }

    /// <summary>Whether an email gives the results beside its link. The other channels always do.</summary>
    public bool IncludeResults { get; init; }

    public string Destination() => Url ?? Address ?? Topic ?? "";

    public bool Matches(Alert alert) =>
        Passes(Thresholds, alert.Threshold) && Passes(Endpoints, alert.Endpoint) && Passes(Subgroups, alert.Subgroup);

    private static bool Passes(IReadOnlyList<string>? filter, string name) =>
        filter is null or [] || filter.Contains(name, Labels.Comparer);
}
