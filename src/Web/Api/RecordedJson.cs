using System.Text.Json;
using System.Text.Json.Serialization;

namespace TrialMonitor.Web;

/// <summary>A finding's text, sent as it was recorded, so that no later release can change it on the way out.</summary>
[JsonConverter(typeof(Verbatim))]
internal sealed record RecordedJson(string Text)
{
    internal sealed class Verbatim : JsonConverter<RecordedJson>
    {
        public override RecordedJson Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => new(JsonElement.ParseValue(ref reader).GetRawText());

        public override void Write(Utf8JsonWriter writer, RecordedJson value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text);
    }
}
