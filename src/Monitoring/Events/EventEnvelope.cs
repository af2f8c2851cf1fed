using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Takes an event out of what Kafka's tools wrap it in. From the outside in, each optional: Schema Registry's prefix,
/// Kafka Connect's <c>schema</c> and <c>payload</c>, and Debezium's change record. It never throws.
/// </summary>
internal static class EventEnvelope
{
    /// <summary>A zero byte, then the schema's id in four.</summary>
    private const int RegistryPrefixLength = 5;

    /// <summary>The levels that envelopes and their schemas may add to an event's own.</summary>
    private const int EnvelopeDepth = 16;

    private const string SendJson = "which the monitor does not read; send JSON";

    private static ReadOnlySpan<byte> AvroContainerMagic => "Obj\u0001"u8;
    private static ReadOnlySpan<byte> AvroSingleObjectMagic => [0xC3, 0x01];

    /// <summary>For a message that is not an event as it stands.</summary>
    /// <returns>Null if it is in no envelope either.</returns>
    public static EnvelopeContents? Open(ReadOnlySpan<byte> message, Limits limits)
    {
        if (message.Length > limits.MaxEventBytes)
            return null;
        if (message.StartsWith(AvroContainerMagic) || message.StartsWith(AvroSingleObjectMagic))
            return EnvelopeContents.Refused($"the message is Avro, {SendJson}");
        if (message.Length <= RegistryPrefixLength || message[0] != 0)
            return OpenJson(message, limits);

        // Only the registry knows which format an id stands for, so the two binary ones cannot be told apart here.
        var body = message[RegistryPrefixLength..];
        if (!body.TrimStart(" \t\r\n"u8).StartsWith("{"u8))
            return EnvelopeContents.Refused($"the message is Avro or Protobuf from Schema Registry, {SendJson}");
        return OpenJson(body, limits) ?? new EnvelopeContents(body.ToArray());
    }

    private static EnvelopeContents? OpenJson(ReadOnlySpan<byte> json, Limits limits)
    {
        if (!Utf8.IsValid(json))
            return null;
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = Math.Min(limits.MaxEventDepth, 1000) + EnvelopeDepth };
            var root = JsonElement.Parse(json, options);
            if (Has(root, "schema") && Has(root, "payload"))
                return OpenRecord(root.GetProperty("payload"), new ConnectSchema(root.GetProperty("schema")));
            return IsChange(root) ? OpenChange(root, ConnectSchema.None) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static EnvelopeContents OpenRecord(JsonElement payload, ConnectSchema schema) =>
        IsChange(payload) ? OpenChange(payload, schema) : OpenRow(payload, schema, "Kafka Connect's 'payload'");

    private static EnvelopeContents OpenChange(JsonElement change, ConnectSchema schema)
    {
        var after = change.GetProperty("after");
        if (after.ValueKind != JsonValueKind.Null)
            return OpenRow(after, schema.Field("after"), "Debezium's 'after'");

        change.TryGetProperty("before", out var before);
        return EnvelopeContents.Refused(
            "the message is Debezium's record of a deletion; to remove a patient, send a retraction",
            ConnectRow.TrialOf(before)
        );
    }

    private static EnvelopeContents OpenRow(JsonElement row, ConnectSchema schema, string place) =>
        row.ValueKind switch
        {
            JsonValueKind.Object => ConnectRow.ToEvent(row, schema),
            JsonValueKind.String => new EnvelopeContents(Encoding.UTF8.GetBytes(row.GetString()!)),
            _ => EnvelopeContents.Refused($"{place} holds no event"),
        };

    /// <summary>A row of events may have a column named <c>after</c> too, but it also has a patient.</summary>
    private static bool IsChange(JsonElement json) => Has(json, "after") && !Has(json, "patient");

    private static bool Has(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out _);
}
