using Microsoft.Extensions.Configuration;
using MimeKit;
using TrialMonitor.Alerts;

namespace TrialMonitor.Hosting;

/// <summary>
/// The settings for alerts and operators' notices. A mistake is refused at the start, not found when the first alert
/// fires.
/// </summary>
/// <param name="PublicUrl">Where people reach the service; null if that is where it listens.</param>
internal sealed record DeliverySettings(
    string? PublicUrl,
    DeliveryOptions Delivery,
    SmtpOptions Smtp,
    OperatorOptions Operator
)
{
    /// <exception cref="UnusableInputException">A key is unknown, or a value unusable. The message quotes no secret.</exception>
    public static DeliverySettings From(IConfiguration section)
    {
        var settings = new DeliverySettings(
            section["PublicUrl"] is { Length: > 0 } url ? url : null,
            Bind<DeliveryOptions>(section, "Delivery"),
            Bind<SmtpOptions>(section, "Smtp"),
            Bind<OperatorOptions>(section, "Operator")
        );
        return settings.Rules().FirstOrDefault(rule => !rule.Holds) is { Key: { } key } broken
            ? throw new UnusableInputException($"{SettingKeys.Section}:{key} must be {broken.Expected}.")
            : settings;
    }

    private IEnumerable<(string Key, bool Holds, string Expected)> Rules() =>
        [
            Url("PublicUrl", PublicUrl),
            Time("Delivery:Timeout", Delivery.Timeout, mayBeZero: false, TimeSpan.FromMinutes(10)),
            Time("Delivery:GiveUpAfter", Delivery.GiveUpAfter, mayBeZero: false),
            Time("Delivery:RemindAfter", Delivery.RemindAfter, mayBeZero: true),
            ("Smtp:Port", Smtp.Port is > 0 and <= ushort.MaxValue, "a port"),
            ("Smtp:From", MailboxAddress.TryParse(Smtp.From, out var from) && from.Domain != "", "an email address"),
            ("Smtp:CaFile", Smtp.CaFile is null || File.Exists(Smtp.CaFile), "a file that exists"),
            Url("Operator:Webhook", Operator.Webhook),
            Url("Operator:HeartbeatUrl", Operator.HeartbeatUrl),
            (
                "Operator:WebhookSecret",
                Operator.WebhookSecret is not { } secret || WebhookSecret.IsValid(secret),
                "whsec_ followed by a key in Base64"
            ),
            (
                "Operator:Email",
                Operator.Email is null || (Smtp.Host is not null && SubscriptionRules.IsAddress(Operator.Email)),
                "one email address, and needs Smtp:Host"
            ),
            Time("Operator:CheckEvery", Operator.CheckEvery, mayBeZero: false, TimeSpan.FromHours(1)),
            Time("Operator:SilenceAfter", Operator.SilenceAfter, mayBeZero: true),
            Time("Operator:LagAfter", Operator.LagAfter, mayBeZero: false),
            Time("Operator:RepeatAfter", Operator.RepeatAfter, mayBeZero: false),
        ];

    private static (string, bool, string) Url(string key, string? url) =>
        (key, url is null || HostAllowList.WebUrl(url) is not null, "an http or https URL");

    private static (string, bool, string) Time(string key, TimeSpan time, bool mayBeZero, TimeSpan? longest = null)
    {
        longest ??= TimeSpan.FromDays(365);
        return (
            key,
            time <= longest && (time > TimeSpan.Zero || (mayBeZero && time == TimeSpan.Zero)),
            $"a time written as [days.]hh:mm:ss, {(mayBeZero ? "from" : "above")} zero and at most {longest}"
        );
    }

    /// <summary>A blank value leaves the default, as when a template's variable is not set.</summary>
    private static T Bind<T>(IConfiguration section, string name)
        where T : new()
    {
        var given = section
            .GetSection(name)
            .AsEnumerable(makePathsRelative: true)
            .Where(setting => !string.IsNullOrWhiteSpace(setting.Value))
            .ToList();
        var known = typeof(T)
            .GetProperties()
            .Where(property => property.CanWrite)
            .Select(property => property.Name)
            .ToList();
        if (given.Find(setting => !known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase)).Key is { } unknown)
            throw new UnusableInputException(
                $"{SettingKeys.Section}:{name}:{unknown} is not a setting. Did you mean {Labels.Nearest(unknown, known)[0]}?"
            );
        try
        {
            return new ConfigurationBuilder().AddInMemoryCollection(given).Build().Get<T>() ?? new T();
        }
        catch (InvalidOperationException error)
        {
            throw new UnusableInputException($"{SettingKeys.Section}:{name}: {error.Message}", error);
        }
    }
}
