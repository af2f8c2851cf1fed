using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>An analysis against one threshold at one look.</summary>
/// <param name="P">The value that the rule compares with <paramref name="Level"/>.</param>
/// <param name="Alpha">This analysis's share of the threshold's alpha.</param>
internal sealed record ThresholdCheck(string Name, Rule Rule, double P, double Level, bool Crossed, double Alpha)
{
    /// <summary>Whether the rule bounds the chance of a false alarm over all looks.</summary>
    public bool Controlled => Rule != Rule.Nominal;

    /// <summary>What the spending rule has spent, this look included.</summary>
    public double? AlphaSpent { get; init; }

    /// <summary>
    /// The part of <see cref="AlphaSpent"/> that no look could use: the paper's statistic holds it back where the
    /// strata's sizes may have followed their outcomes.
    /// </summary>
    public double? AlphaWithheld { get; init; }

    /// <summary>The part of <see cref="AlphaSpent"/> that the looks did use.</summary>
    [JsonIgnore]
    public double? AlphaUsed => AlphaSpent - AlphaWithheld.GetValueOrDefault();

    /// <summary>The anytime rule's evidence at this look alone, as a natural logarithm.</summary>
    public double? LogEValue { get; init; }

    /// <summary>Why the level is zero, when it is.</summary>
    public CheckNote? Note { get; init; }
}
