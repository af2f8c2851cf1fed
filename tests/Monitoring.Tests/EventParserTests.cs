using System.Text;

namespace TrialMonitor.Tests;

public class EventParserTests
{
    internal const string Event =
        """{"id":"e-17","trial":"T","type":"outcome","patient":"P","time":"2026-03-09T09:30:00Z","arm":"""
        + """
            "drug","baseline":{"site":"A","age":58},"outcomes":{"y":-0.4}}
            """;

    private static ParsedEvent Parse(string json) =>
        new EventParser(Limits.Default).Parse(Encoding.UTF8.GetBytes(json));

    private static string RoundTrip(string json) => Encoding.UTF8.GetString(EventJson.Write(Parse(json).Event!));

    [Fact]
    public void An_event_reads_the_same_bare_and_inside_a_CloudEvent()
    {
        const string Envelope = """ "specversion":"1.0","id":"other","source":"/edc","type":"org.example.outcome" """;

        Assert.Equal(Event, RoundTrip(Event));
        Assert.Equal(Event, RoundTrip($$"""{"data":{{Event}},{{Envelope}}}"""));
        Assert.Equal(
            Event,
            RoundTrip($$"""{{{Envelope}},"data_base64":"{{Convert.ToBase64String(Encoding.UTF8.GetBytes(Event))}}"}""")
        );
    }

    [Theory]
    [InlineData("2026-03-09T10:30:00+01:00")]
    [InlineData("2026-03-09T09:30:00")]
    [InlineData("2026-03-09 09:30")]
    [InlineData("2026-03-09T09:30:00.000000000Z")]
    public void A_time_without_an_offset_is_UTC(string time) =>
        Assert.Equal(Event, RoundTrip(Event.Replace("2026-03-09T09:30:00Z", time)));

    [Theory]
    [InlineData("\"id\":\"e-17\",", "", "'id' is missing")]
    [InlineData("\"P\"", "\" \"", "'patient' is missing")]
    [InlineData("\"outcome\",", "\"result\",", "'type' must be")]
    [InlineData("2026-03-09T09:30:00Z", "03/09/2026", "'time' is not an ISO 8601 time")]
    [InlineData("\"arm\"", "\"arm\":\"placebo\",\"arm\"", "'arm' is given twice")]
    [InlineData("-0.4", "1,\"Y\":2", "'outcomes' gives one name twice")]
    [InlineData("-0.4", "[1]", "'outcomes' holds a list or an object")]
    [InlineData("-0.4", "NaN", "not valid JSON")]
    [InlineData("-0.4}}", "-0.4}} {}", "not valid JSON")]
    [InlineData("\"P\"", "\"\\ud800\"", "not valid JSON")]
    public void A_malformed_event_gives_its_cause_and_still_names_its_trial(
        string text,
        string replacement,
        string problem
    )
    {
        var parsed = Parse(Event.Replace(text, replacement));

        Assert.Equal((null, "T"), (parsed.Event, parsed.Trial));
        Assert.Contains(problem, parsed.Problem);
    }

    [Fact]
    public void Limits_are_named()
    {
        string Nested(int depth) =>
            Event.Replace("\"arm\"", $"\"note\":{new string('[', depth - 1)}{new string(']', depth - 1)},\"arm\"");

        Assert.NotNull(Parse(Nested(16)).Event);
        Assert.Contains("limit of 16 levels", Parse(Nested(17)).Problem);
        Assert.Contains("limit of 1 MiB", Parse(Event + new string(' ', 1 << 20)).Problem);
    }
}
