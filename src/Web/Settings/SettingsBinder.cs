using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Web;

/// <summary>
/// Binds configuration to an options class, and refuses what .NET's binder would pass over or quote. Any value could be
/// a secret, so errors name the key alone. A blank value leaves the default, as when a template's variable is not set.
/// </summary>
internal static class SettingsBinder
{
    /// <param name="name">A section under <see cref="SettingKeys.Section"/>, such as <c>Smtp</c>.</param>
    /// <exception cref="UnusableInputException">A key is unknown, or a value is unusable.</exception>
    public static T Bind<T>(IConfiguration configuration, string name)
        where T : class, new()
    {
        var section = configuration.GetSection($"{SettingKeys.Section}:{name}");
        SettingsShape.Check(section, typeof(T));
        return BindChecked<T>(section);
    }

    /// <summary>
    /// Binds one of several classes that share a section, and passes over the others' keys. Call
    /// <see cref="SettingsShape.RefuseUnknownKeys"/> with the keys of them all.
    /// </summary>
    /// <exception cref="UnusableInputException">A value is unusable.</exception>
    public static T BindPart<T>(IConfigurationSection section)
        where T : class, new()
    {
        SettingsShape.CheckValues(section, typeof(T));
        return BindChecked<T>(section);
    }

    private static T BindChecked<T>(IConfigurationSection section)
        where T : class, new()
    {
        var given = section
            .AsEnumerable(makePathsRelative: true)
            .Where(setting => !string.IsNullOrWhiteSpace(setting.Value));
        var options = new ConfigurationBuilder().AddInMemoryCollection(given).Build().Get<T>() ?? new T();
        SettingsValidator.Validate(options, section.Path);
        return options;
    }
}
