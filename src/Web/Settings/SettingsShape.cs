using System.ComponentModel;
using System.Reflection;
using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Web;

/// <summary>Holds a configuration section against an options class: its keys, and the kind of each value.</summary>
internal static class SettingsShape
{
    /// <summary>The properties that configuration can set: those with a setter, and lists.</summary>
    public static IEnumerable<PropertyInfo> SettingsOf(Type options) =>
        options
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.SetMethod?.IsPublic == true || IsList(property.PropertyType));

    public static IEnumerable<string> KeysOf(Type options) => SettingsOf(options).Select(property => property.Name);

    public static bool IsSingleValue(Type type) => TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string));

    public static bool IsList(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>);

    /// <exception cref="UnusableInputException">A key is unknown, or a value is of the wrong kind.</exception>
    public static void Check(IConfigurationSection section, Type type)
    {
        if (IsSingleValue(type))
        {
            CheckSingleValue(section, Nullable.GetUnderlyingType(type) ?? type);
            return;
        }

        if (!string.IsNullOrWhiteSpace(section.Value))
            throw SettingError.At(section.Path, "it is a section of settings, and takes no value of its own");

        if (IsList(type))
        {
            foreach (var item in section.GetChildren())
                Check(item, type.GenericTypeArguments[0]);
            return;
        }

        RefuseUnknownKeys(section, [.. KeysOf(type)]);
        CheckValues(section, type);
    }

    /// <exception cref="UnusableInputException">The section has another key. The message gives the nearest.</exception>
    public static void RefuseUnknownKeys(IConfigurationSection section, IReadOnlyList<string> known)
    {
        foreach (var setting in section.GetChildren())
        {
            if (known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase))
                continue;
            var nearest = Labels.Nearest(setting.Key, known)[0];
            throw new UnusableInputException($"{setting.Path} is not a setting. Did you mean {nearest}?");
        }
    }

    /// <exception cref="UnusableInputException">One of the class's own settings is of the wrong kind.</exception>
    public static void CheckValues(IConfigurationSection section, Type options)
    {
        foreach (var property in SettingsOf(options))
            Check(section.GetSection(property.Name), property.PropertyType);
    }

    private static void CheckSingleValue(IConfigurationSection setting, Type type)
    {
        if (setting.GetChildren().Any())
            throw SettingError.At(setting.Path, "it takes one value, and has no settings under it");
        if (!string.IsNullOrWhiteSpace(setting.Value) && !CanConvert(setting.Value, type))
            throw SettingError.At(setting.Path, $"it must be {Describe(type)}");
    }

    private static bool CanConvert(string text, Type type)
    {
        try
        {
            var value = TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
            return !type.IsEnum || Enum.IsDefined(type, value!);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
            return false;
        }
    }

    private static string Describe(Type type)
    {
        if (type.IsEnum)
            return "one of " + string.Join(", ", Enum.GetNames(type).Select(name => name.ToLowerInvariant()));
        if (type == typeof(TimeSpan))
            return "a time written as [days.]hh:mm:ss";
        if (type == typeof(Uri))
            return "a URL";
        if (type == typeof(bool))
            return "true or false";
        return type == typeof(double) ? "a number" : "a whole number within its range";
    }
}
