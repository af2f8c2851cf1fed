namespace TrialMonitor.Alerts;

/// <summary>The mail server. Bound from the configuration section <c>Smtp</c>.</summary>
internal sealed class SmtpOptions
{
    public string? Host { get; set; }
    public int Port { get; set; } = 587;

    /// <summary>By default none for a server on loopback, TLS on port 465, and otherwise STARTTLS.</summary>
    public SmtpSecurity? Security { get; set; }

    public string From { get; set; } = "trialmonitor@localhost";
    public string? Username { get; set; }
    public string? Password { get; set; }

    /// <summary>A PEM file of the authorities to trust in place of the system's.</summary>
    public string? CaFile { get; set; }
}
