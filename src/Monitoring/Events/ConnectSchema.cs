using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// A schema as Kafka Connect's JSON converter writes it. An absent or malformed one says nothing.
/// </summary>
internal readonly struct ConnectSchema(JsonElement json)
{
    public static ConnectSchema None => default;

    public bool IsStruct => Text("type") == "struct";

    /// <summary>For a time that is written as a count since 1970, the count's unit in ticks; otherwise null.</summary>
    public decimal? TicksPerUnit =>
        Text("name") switch
        {
            "org.apache.kafka.connect.data.Date" or "io.debezium.time.Date" => TimeSpan.TicksPerDay,
            "org.apache.kafka.connect.data.Timestamp" or "io.debezium.time.Timestamp" => TimeSpan.TicksPerMillisecond,
            "io.debezium.time.MicroTimestamp" => TimeSpan.TicksPerMicrosecond,
            "io.debezium.time.NanoTimestamp" => 1m / TimeSpan.NanosecondsPerTick,
            _ => null,
        };

    public ConnectSchema Field(string name)
    {
        var fields = Property("fields");
        if (fields.ValueKind != JsonValueKind.Array)
            return None;
        return fields
            .EnumerateArray()
            .Select(field => new ConnectSchema(field))
            .FirstOrDefault(field => field.Text("field") == name);
    }

    private string? Text(string key) =>
        Property(key) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    private JsonElement Property(string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out var value) ? value : default;
}
