using System.Globalization;

namespace TrialMonitor.Monitoring;

internal sealed class BaselineRules(EventCheck check) : FieldRules("baseline")
{
    protected override bool IsMissing(string name, string? value) =>
        check.Subgroup(name)?.IsMissing(value) ?? Labels.IsMissing(value);

    protected override string? Contradicted(string name, string? old, string? value)
    {
        if (check.Subgroup(name) is not { } subgroup || Labels.Same(old, value))
            return null;
        var isSameNumber = subgroup.Cuts.Count > 0 && Number(old) == Number(value);
        return isSameNumber ? null : subgroup.Name;
    }

    private static decimal? Number(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
