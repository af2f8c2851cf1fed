using System.Text;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

public class TrialRouterTests
{
    [Theory]
    [InlineData("""{"id":"e","trial":" A "}""", "A")]
    [InlineData("""{"baseline":{"trial":"B"},"reason":"\"trial\":\"B\"","trial":"A"}""", "A")]
    [InlineData("""{"tri\u0061l":"\u0041"}""", "A")]
    [InlineData("""{"trial":17}""", "17")]
    [InlineData("\uFEFF{\"trial\":\"A\"}", "A")]
    [InlineData("""{"trial":"A","id":""", "A")]
    [InlineData("""{"trial":"B","specversion":"1.0","data":{"trial":"A"}}""", "A")]
    [InlineData("""{"specversion":"1.0","data_base64":"eyJ0cmlhbCI6IkEifQ=="}""", "A")]
    [InlineData("""{"trial":""}""", null)]
    [InlineData("""[{"trial":"A"}]""", null)]
    [InlineData("not json", null)]
    [InlineData("", null)]
    public void A_message_goes_to_the_trial_that_its_event_names(string message, string? trial) =>
        Assert.Equal(trial, new TrialRouter().TrialOf(Encoding.UTF8.GetBytes(message)));
}
