using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;

namespace TrialMonitor.Tests;

internal sealed record Reply(HttpStatusCode Status, string Text, string? MediaType, HttpResponseHeaders Headers)
{
    public JsonElement Json => JsonElement.Parse(Text);

    public Reply Succeeded()
    {
        Assert.True((int)Status is >= 200 and < 300, $"{(int)Status}: {Text}");
        return this;
    }
}
