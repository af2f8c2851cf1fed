using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Alerts;

/// <summary>Marks a setting that is absent, or is an absolute http or https URL.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WebUrlAttribute() : ValidationAttribute("it must be an http or https URL")
{
    public override bool IsValid(object? value) => value is not string text || HostAllowList.WebUrl(text) is not null;
}
