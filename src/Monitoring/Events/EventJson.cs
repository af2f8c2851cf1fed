using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TrialMonitor.Monitoring;

/// <summary>Writes an event as the JSON that <see cref="EventParser"/> reads.</summary>
internal static partial class EventJson
{
    private static readonly string[] TypeNames =
    [
        .. Enum.GetNames<EventType>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName),
    ];
    private static readonly LabelIndex Types = new(TypeNames);

    public static EventType? TypeOf(string? name) => (EventType?)Types.Find(name);

    public static byte[] Write(TrialEvent e)
    {
        var buffer = new ArrayBufferWriter<byte>(256);
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JsonFormat.Encoder }))
        {
            json.WriteStartObject();
            json.WriteString("id", e.Id);
            if (e.Trial is not null)
                json.WriteString("trial", e.Trial);
            json.WriteString("type", TypeNames[(int)e.Type]);
            json.WriteString("patient", e.Patient);
            if (e.Time is { } time)
                json.WriteString("time", Times.Iso(time));
            if (e.Arm is not null || e.ClearsArm)
                json.WriteString("arm", e.Arm);
            Write(json, "baseline", e.Baseline);
            Write(json, "outcomes", e.Outcomes);
            if (e.Reason is not null)
                json.WriteString("reason", e.Reason);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private static void Write(Utf8JsonWriter json, string name, Field[] fields)
    {
        if (fields.Length == 0)
            return;
        json.WriteStartObject(name);
        foreach (var field in fields)
        {
            json.WritePropertyName(field.Name);
            if (!FollowUpText.TryRead(field.Value, out var time, out var isEvent))
            {
                WriteValue(json, field.Value);
                continue;
            }

            json.WriteStartObject();
            json.WritePropertyName("time");
            WriteValue(json, time);
            json.WriteBoolean("event", isEvent);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, string? value)
    {
        if (value is not null && JsonNumber().IsMatch(value))
            json.WriteRawValue(value, skipInputValidation: true);
        else
            json.WriteStringValue(value);
    }

    [GeneratedRegex(@"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
