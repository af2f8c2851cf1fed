using Microsoft.Extensions.Configuration;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;
using TrialMonitor.Web;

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
    /// <exception cref="UnusableInputException">A key is unknown, or a value is unusable.</exception>
    public static DeliverySettings From(IConfiguration configuration)
    {
        var settings = new DeliverySettings(
            ServiceOptions.From(configuration).PublicUrl,
            SettingsBinder.Bind<DeliveryOptions>(configuration, "Delivery"),
            SettingsBinder.Bind<SmtpOptions>(configuration, "Smtp"),
            SettingsBinder.Bind<OperatorOptions>(configuration, "Operator")
        );
        settings.CheckAddresses();
        return settings;
    }

    private void CheckAddresses()
    {
        if (PublicUrl is not null && HostAllowList.WebUrl(PublicUrl) is null)
            throw Unusable("PublicUrl", "an http or https URL");
        if (!EmailSender.IsSender(Smtp.From))
            throw Unusable("Smtp:From", "an email address");

        var email = new EmailSender(Smtp);
        if (Operator.Email is { } address && !(email.HasServer && email.IsAddress(address)))
            throw Unusable("Operator:Email", "one email address, and needs Smtp:Host");
    }

    private static UnusableInputException Unusable(string key, string expected) =>
        SettingError.At($"{SettingKeys.Section}:{key}", $"it must be {expected}");
}
