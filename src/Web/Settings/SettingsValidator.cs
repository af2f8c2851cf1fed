using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace TrialMonitor.Web;

/// <summary>Applies the data annotations of an options class, and of the classes and lists within it.</summary>
internal static class SettingsValidator
{
    /// <param name="path">The full key of the section that the options were bound from.</param>
    /// <exception cref="UnusableInputException">A value breaks a rule.</exception>
    public static void Validate(object options, string path)
    {
        foreach (var property in SettingsShape.SettingsOf(options.GetType()))
            ValidateSetting(options, property, $"{path}:{property.Name}");

        if (options is not IValidatableObject whole)
            return;
        if (whole.Validate(new ValidationContext(options)).FirstOrDefault() is { } fault)
            throw SettingError.At(string.Join(':', fault.MemberNames.Take(1).Prepend(path)), fault.ErrorMessage ?? "");
    }

    private static void ValidateSetting(object options, PropertyInfo property, string path)
    {
        var value = property.GetValue(options);
        var context = new ValidationContext(options) { MemberName = property.Name };
        foreach (var rule in property.GetCustomAttributes<ValidationAttribute>())
        {
            if (rule.GetValidationResult(value, context) is not { } fault)
                continue;
            if (rule is RangeAttribute { ErrorMessage: null } range)
                throw SettingError.At(path, $"it must be {Describe(range)}");
            throw SettingError.At(path, fault.ErrorMessage ?? "");
        }

        if (value is IList items)
        {
            for (var index = 0; index < items.Count; index++)
                Validate(items[index]!, $"{path}:{index}");
        }
        else if (value is not null && !SettingsShape.IsSingleValue(property.PropertyType))
        {
            Validate(value, path);
        }
    }

    private static string Describe(RangeAttribute range)
    {
        var lowest = FormattableString.Invariant(
            $"{(range.MinimumIsExclusive ? "above" : "at least")} {range.Minimum}"
        );
        var isOpenEnded = range.Maximum is int.MaxValue or long.MaxValue or (double)long.MaxValue;
        if (isOpenEnded)
            return lowest == "at least 1" ? "positive" : lowest;

        var form = range.OperandType == typeof(TimeSpan) ? "a time written as [days.]hh:mm:ss, " : "";
        return FormattableString.Invariant($"{form}{lowest} and at most {range.Maximum}");
    }
}
