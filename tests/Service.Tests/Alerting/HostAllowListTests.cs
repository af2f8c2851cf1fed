using TrialMonitor.Alerts;

namespace TrialMonitor.Tests;

/// <summary>The guard is a function of text, so no test here opens a connection or looks up a name.</summary>
public class HostAllowListTests
{
    private const string Listed =
        "hooks.example.org, *.board.example.org, pager.example.org:8443, http://relay.example.org";

    [Theory]
    [InlineData("http://127.0.0.1:9000/hook", true)]
    [InlineData("http://localhost/hook", true)]
    [InlineData("https://[::1]:8443/", true)]
    [InlineData("https://hooks.example.org/", false)]
    [InlineData("http://localhost.example.org/", false)]
    [InlineData("http://127.0.0.1.example.org/", false)]
    [InlineData("http://127.0.0.1@example.org/", false)]
    [InlineData("http://192.0.2.1/", false)]
    [InlineData("http://[2001:db8::1]/", false)]
    public void By_default_only_loopback_is_allowed(string url, bool allowed) =>
        Assert.Equal(allowed, new HostAllowList(new DeliveryOptions().AllowedHosts).Refusal(url) is null);

    [Theory]
    [InlineData("https://hooks.example.org/a?b=c")]
    [InlineData("https://HOOKS.example.org:444/")]
    [InlineData("https://a.b.board.example.org/")]
    [InlineData("https://pager.example.org:8443/")]
    [InlineData("http://relay.example.org/")]
    public void A_listed_host_is_allowed(string url) => Assert.Null(new HostAllowList(Listed).Refusal(url));

    [Theory]
    [InlineData("http://127.0.0.1/", "not on the operator's list")]
    [InlineData("https://board.example.org/", "not on the operator's list")]
    [InlineData("https://notboard.example.org/", "not on the operator's list")]
    [InlineData("https://hooks.example.org.example.com/", "not on the operator's list")]
    [InlineData("https://example.com/hooks.example.org", "not on the operator's list")]
    [InlineData("https://example.com#.board.example.org", "not on the operator's list")]
    [InlineData("https://pager.example.org/", "not on the operator's list")]
    [InlineData("http://hooks.example.org/", "must be called with https")]
    [InlineData("https://chair:secret@hooks.example.org/", "no user name")]
    [InlineData("ftp://hooks.example.org/", "http or https URL")]
    [InlineData("/hook", "http or https URL")]
    [InlineData("https://hooks.example.org/\r\nX: y", "http or https URL")]
    public void Anything_else_is_refused_with_the_cause(string url, string cause) =>
        Assert.Contains(cause, new HostAllowList(Listed).Refusal(url));

    [Theory]
    [InlineData("*")]
    [InlineData("hooks.example.org/path")]
    [InlineData("ftp://hooks.example.org")]
    [InlineData("https://chair:hunter2@hooks.example.org")]
    public void An_entry_that_is_no_host_is_an_error_that_gives_its_place_and_does_not_quote_it(string entry) =>
        Assert.Equal(
            "Delivery:AllowedHosts: entry 2 is not a host, *.domain, host:port or loopback.",
            Assert.Throws<UnusableInputException>(() => new HostAllowList($"loopback, {entry}")).Message
        );
}
