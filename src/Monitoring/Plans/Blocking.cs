using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>A plan's <c>compare_within</c>: patients are compared only with others of their block.</summary>
internal sealed record Blocking(IReadOnlyList<BlockFactor> Factors, Periods? Periods)
{
    /// <returns>A text that names the block; null if the patient lacks a factor or a time of enrolment.</returns>
    public string? BlockOf(Field[] baseline, DateTimeOffset? enrolled)
    {
        var block = "";
        if (Periods is not null)
        {
            if (enrolled is not { } time)
                return null;
            block = Periods.IndexOf(time).ToString(CultureInfo.InvariantCulture);
        }

        foreach (var factor in Factors)
        {
            if (factor.LevelOf(Fields.ValueOf(baseline, factor.Name)) is not { } level)
                return null;

            // With its length in front, no level can run into the next.
            block = string.Create(CultureInfo.InvariantCulture, $"{block}|{level.Length}:{level}");
        }

        return block;
    }
}
