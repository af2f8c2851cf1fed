using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Alerts;

/// <summary>The mail server. The section <c>Smtp</c> of the settings.</summary>
internal sealed class SmtpOptions : IValidatableObject
{
    public string? Host { get; set; }

    [Range(1, ushort.MaxValue)]
    public int Port { get; set; } = 587;

    /// <summary>By default none for a server on loopback, TLS on port 465, and otherwise STARTTLS.</summary>
    public SmtpSecurity? Security { get; set; }

    public string From { get; set; } = "trialmonitor@localhost";
    public string? Username { get; set; }
    public string? Password { get; set; }

    /// <summary>A PEM file of the authorities to trust in place of the system's.</summary>
    public string? CaFile { get; set; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (CaFile is not null && !File.Exists(CaFile))
            yield return new ValidationResult("it must be a file that exists", [nameof(CaFile)]);
    }
}
