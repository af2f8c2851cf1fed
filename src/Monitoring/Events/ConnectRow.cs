using System.Buffers;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Rewrites a row from Kafka Connect or Debezium as an event. A row differs in three ways: it has every column, with
/// null in those that are empty; a JSON column arrives as text; and a time may be a count since 1970.
/// </summary>
internal static class ConnectRow
{
    private static readonly string[] ObjectColumns = ["baseline", "outcomes"];

    public static EnvelopeContents ToEvent(JsonElement row, ConnectSchema schema)
    {
        if (HasAmbiguousNull(row, schema))
            return EnvelopeContents.Refused(
                "a null in a Kafka Connect struct may mean unchanged or removed; "
                    + "send a correction's 'baseline' and 'outcomes' as a map or as JSON text",
                TrialOf(row)
            );

        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, new JsonWriterOptions { Encoder = JsonFormat.Encoder }))
        {
            // Taken at its word, the empty arm column of a correction would remove the patient's arm.
            var filled = row.EnumerateObject().Where(column => column.Value.ValueKind != JsonValueKind.Null);
            writer.WriteStartObject();
            foreach (var column in filled)
                Write(writer, column, schema);
            writer.WriteEndObject();
        }

        return new EnvelopeContents(json.WrittenSpan.ToArray());
    }

    public static string? TrialOf(JsonElement row) => Text(row, "trial") is { Length: > 0 } trial ? trial : null;

    /// <summary>A struct lists all its fields, so a correction of one outcome would remove the others.</summary>
    private static bool HasAmbiguousNull(JsonElement row, ConnectSchema schema) =>
        EventJson.TypeOf(Text(row, "type")) == EventType.Correction
        && ObjectColumns.Any(column => schema.Field(column).IsStruct && HoldsNull(row, column));

    private static bool HoldsNull(JsonElement row, string column) =>
        row.TryGetProperty(column, out var value)
        && value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().Any(field => field.Value.ValueKind == JsonValueKind.Null);

    private static void Write(Utf8JsonWriter writer, JsonProperty column, ConnectSchema schema)
    {
        writer.WritePropertyName(column.Name);
        if (column.Name == "time" && CountedTime(column.Value, schema.Field("time")) is { } time)
            writer.WriteStringValue(Times.Iso(time));
        else if (ObjectColumns.Contains(column.Name))
            ParsedIfText(column.Value).WriteTo(writer);
        else
            column.Value.WriteTo(writer);
    }

    private static DateTimeOffset? CountedTime(JsonElement value, ConnectSchema schema)
    {
        if (schema.TicksPerUnit is not { } unit || value.ValueKind != JsonValueKind.Number)
            return null;
        if (!value.TryGetInt64(out var count) || Math.Abs((decimal)count) > long.MaxValue / unit)
            return null;
        var ticks = DateTimeOffset.UnixEpoch.Ticks + count * unit;
        return ticks >= 0 && ticks <= DateTimeOffset.MaxValue.Ticks
            ? new DateTimeOffset((long)ticks, TimeSpan.Zero)
            : null;
    }

    /// <summary>Text that is not JSON stays as it is, for the event's parser to refuse.</summary>
    private static JsonElement ParsedIfText(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? JsonElement.Parse(value.GetString()!) : value;
        }
        catch (JsonException)
        {
            return value;
        }
    }

    private static string? Text(JsonElement row, string column)
    {
        if (row.ValueKind != JsonValueKind.Object || !row.TryGetProperty(column, out var value))
            return null;
        return value.ValueKind == JsonValueKind.String ? value.GetString()!.Trim() : null;
    }
}
