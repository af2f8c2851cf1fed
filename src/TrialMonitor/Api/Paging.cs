using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using TrialMonitor.Monitoring;
using TrialMonitor.Storage;

namespace TrialMonitor.Api;

/// <param name="Next">The path and query of the next page; null on the last.</param>
internal sealed record Listing<T>(IReadOnlyList<T> Items, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next);

/// <summary>The query of a route that lists things. Take it with <see cref="AsParametersAttribute"/>.</summary>
internal sealed record Paging(
    HttpRequest Request, [FromQuery(Name = "after")] long? After, [FromQuery(Name = "limit")] int? Requested)
{
    private const int DefaultLimit = 100, MaxLimit = 1000;

    public int Limit => Requested switch
    {
        null => DefaultLimit,
        >= 1 and <= MaxLimit => Requested.Value,
        _ => throw new UnusableInputException($"limit: it must lie from 1 to {MaxLimit}."),
    };

    public Listing<T> Of<T>(Page<T> page) =>
        new(page.Items, page.Next is { } next ? $"{Request.PathBase + Request.Path}?after={next}&limit={Limit}" : null);

    public Listing<RecordedJson> AsRecorded<T>(Page<Recorded<T>> page) where T : Finding =>
        Of(new Page<RecordedJson>([.. page.Items.Select(item => new RecordedJson(item.Json))], page.Next));
}

/// <summary>A finding's text, sent as it was recorded, so that no later release can change it on the way out.</summary>
[JsonConverter(typeof(Verbatim))]
internal sealed record RecordedJson(string Text)
{
    internal sealed class Verbatim : JsonConverter<RecordedJson>
    {
        public override RecordedJson Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader).GetRawText());

        public override void Write(Utf8JsonWriter writer, RecordedJson value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text);
    }
}
