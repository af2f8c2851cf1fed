using System.Globalization;

namespace TrialMonitor.Monitoring;

internal sealed class BaselineRules(EventCheck check) : FieldRules("baseline")
{
    protected override bool IsMissing(string name, string? value) =>
        check.Subgroup(name)?.IsMissing(value) ?? check.BlockFactor(name)?.IsMissing(value) ?? Labels.IsMissing(value);

    protected override string? Contradicted(string name, string? old, string? value)
    {
        if (Labels.Same(old, value))
            return null;
        if (check.Subgroup(name) is not { } subgroup)
            return check.BlockFactor(name)?.Name;

        // Two spellings of one level are its old name and its new.
        var agree =
            subgroup.Cuts.Count > 0
                ? Number(old) == Number(value)
                : subgroup.Read(old, out _) == subgroup.Read(value, out _);
        return agree ? null : subgroup.Name;
    }

    private static decimal? Number(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
