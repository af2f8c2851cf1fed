using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Configuration;
using TrialMonitor.Hosting;
using TrialMonitor.Web;

namespace TrialMonitor.Tests;

public class SettingsTests
{
    [Theory]
    [InlineData("Postgress", "Password=hunter2", "TrialMonitor:Postgress is not a setting. Did you mean Postgres?")]
    [InlineData("MaxStratas", "60", "Did you mean MaxStrata?")]
    [InlineData("Smpt:Password", "hunter2", "TrialMonitor:Smpt is not a setting. Did you mean Smtp?")]
    [InlineData("Postgres:Password", "hunter2", "--postgres: it takes one value")]
    [InlineData("LeaseSeconds", "hunter2", "--lease-seconds: it must be a whole number")]
    [InlineData("LeaseSeconds", "0", "--lease-seconds: it must be positive.")]
    [InlineData("MaxRequestBytes", "-1", "--max-request-bytes: it must be positive.")]
    [InlineData("ReceiptSeconds", "70000", "it must be at least 0 and at most 65535.")]
    [InlineData("LogFormat", "hunter2", "--log-format: it must be one of text, json.")]
    [InlineData("LogFormat", "7", "--log-format: it must be one of text, json.")]
    [InlineData("Urls", "http://127.0.0.1:808O", "--urls: it must be URLs such as")]
    [InlineData("Urls", "http://127.0.0.1:0;http://me:hunter2@127.0.0.1:0", "--urls: it must be URLs such as")]
    public void A_mistake_names_the_key_and_never_the_value(string key, string value, string advice)
    {
        var refusal = Assert.Throws<UnusableInputException>(() => ServiceOptions.From(Configuration(key, value)));

        Assert.Contains(advice, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory]
    [InlineData("Sample", "hunter2", "it is a section of settings")]
    [InlineData("Sample:Wiat", "1", "TrialMonitor:Sample:Wiat is not a setting. Did you mean Wait?")]
    [InlineData("Sample:Wait", "hunter2", "TrialMonitor:Sample:Wait: it must be a time written as [days.]hh:mm:ss.")]
    [InlineData("Sample:Wait", "00:00:00", "above 00:00:00 and at most 00:10:00.")]
    [InlineData("Sample:Items:0:Wiat", "1", "TrialMonitor:Sample:Items:0:Wiat is not a setting.")]
    [InlineData("Sample:Items:0:Wait", "01:00:00", "TrialMonitor:Sample:Items:0:Wait: it must be a time")]
    [InlineData("Sample:Wait", "00:07:00", "TrialMonitor:Sample:Wait: it must not be seven minutes.")]
    public void Sections_and_their_lists_are_checked_at_every_depth(string key, string value, string advice)
    {
        var refusal = Assert.Throws<UnusableInputException>(() =>
            SettingsBinder.Bind<SampleOptions>(Configuration(key, value), "Sample")
        );

        Assert.Contains(advice, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Fact]
    public void A_blank_value_leaves_the_default_and_keys_ignore_letter_case()
    {
        Assert.Equal(10, ServiceOptions.From(Configuration("LeaseSeconds", " ")).LeaseSeconds);
        Assert.Equal(60, ServiceOptions.From(Configuration("MAXSTRATA", "60")).Limits.MaxStrata);
    }

    [Theory]
    [InlineData("http://*:8080; https://+:8443")]
    [InlineData("http://[::1]:0;")]
    [InlineData("http://unix:/run/monitor.sock")]
    public void The_servers_own_forms_of_address_are_accepted(string urls) =>
        Assert.Equal(urls, ServiceOptions.From(Configuration("Urls", urls)).Urls);

    [Fact]
    public void A_file_that_is_not_JSON_is_refused_with_its_place_and_without_its_text()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("settings.json", "{\n\"Password\": top-hunter2}");
        var settings = new Dictionary<string, string?> { [$"{SettingKeys.Section}:Config"] = file };

        var refusal = Assert.Throws<UnusableInputException>(() => ServiceConfiguration.Load(settings));

        Assert.Contains("not valid JSON at line 2", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    private static IConfiguration Configuration(string key, string value) =>
        new ConfigurationBuilder().AddInMemoryCollection([new($"{SettingKeys.Section}:{key}", value)]).Build();

    private sealed class SampleOptions : IValidatableObject
    {
        [Range(typeof(TimeSpan), "00:00:00", "00:10:00", MinimumIsExclusive = true)]
        public TimeSpan Wait { get; set; } = TimeSpan.FromMinutes(1);

        public List<SampleOptions> Items { get; } = [];

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
        {
            if (Wait == TimeSpan.FromMinutes(7))
                yield return new ValidationResult("it must not be seven minutes", [nameof(Wait)]);
        }
    }
}
