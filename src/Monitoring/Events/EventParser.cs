using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Reads one event, bare, inside a structured CloudEvent, or inside an <see cref="EventEnvelope"/>. It never throws.
/// Use one instance per thread.
/// </summary>
internal sealed class EventParser(Limits limits, RulesVersion rules = Rules.Current)
{
    private readonly RecentValues recent = new();
    private readonly List<Field> fields = [];
    private readonly HashSet<string> names = new(Labels.Comparer);

    [Flags]
    private enum Key
    {
        Other = 0,
        Id = 1,
        Trial = 2,
        Type = 4,
        Patient = 8,
        Time = 16,
        Arm = 32,
        Baseline = 64,
        Outcomes = 128,
        Reason = 256,
        SpecVersion = 512,
        Data = 1024,
        DataBase64 = 2048,
    }

    public ParsedEvent Parse(ReadOnlySpan<byte> message)
    {
        var parsed = ParseBareOrCloudEvent(message);
        if (parsed.Event is not null || rules == RulesVersion.First)
            return parsed;
        if (EventEnvelope.Open(message, limits) is not { } contents)
            return parsed;
        return contents.Problem is { } problem
            ? new ParsedEvent(null, problem, contents.Trial)
            : ParseBareOrCloudEvent(contents.Json);
    }

    private ParsedEvent ParseBareOrCloudEvent(ReadOnlySpan<byte> json) =>
        Parse(json.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json, mayBeEnvelope: true);

    private ParsedEvent Parse(ReadOnlySpan<byte> json, bool mayBeEnvelope)
    {
        if (json.Length > limits.MaxEventBytes)
            return new(null, $"the event passes the limit of {Figures.Bytes(limits.MaxEventBytes)}", null);
        if (json.Trim(" \t\r\n"u8).IsEmpty)
            return new(null, "the message is empty; to remove a patient, send a retraction", null);
        if (!Utf8.IsValid(json))
            return new(null, "the event is not valid UTF-8", null);

        var draft = default(Draft);
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = limits.MaxEventDepth });
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                return new(null, "the event is not a JSON object", null);
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                ReadProperty(ref reader, ref draft, json);
            reader.Read(); // Throws on anything after the object.
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var problem =
                reader.CurrentDepth >= limits.MaxEventDepth - 1
                && error.Message.Contains("depth", StringComparison.Ordinal)
                    ? $"the event is nested past the limit of {limits.MaxEventDepth} levels"
                    : $"the event is not valid JSON after byte {reader.BytesConsumed}";
            return new(null, problem, draft.Trial);
        }

        if (!mayBeEnvelope || (draft.Seen & Key.SpecVersion) == 0)
            return draft.Finish(rules);
        return draft.Data is null
            ? new(null, "the CloudEvent has no JSON data", null)
            : Parse(draft.Data, mayBeEnvelope: false);
    }

    private void ReadProperty(ref Utf8JsonReader reader, ref Draft draft, ReadOnlySpan<byte> json)
    {
        var name = recent.Get(ref reader);
        var key = KeyOf(name);
        if ((draft.Seen & key) != 0)
            draft.Problem ??= $"'{name}' is given twice";
        draft.Seen |= key;
        reader.Read();
        switch (key)
        {
            case Key.Id:
                draft.Id = Scalar(ref reader, ref draft, name, repeats: false);
                break;
            case Key.Patient:
                draft.Patient = Scalar(ref reader, ref draft, name, repeats: false);
                break;
            case Key.Reason:
                draft.Reason = Scalar(ref reader, ref draft, name, repeats: false);
                break;
            case Key.Trial:
                draft.Trial = Scalar(ref reader, ref draft, name);
                break;
            case Key.Type:
                draft.Type = Scalar(ref reader, ref draft, name);
                break;
            case Key.Arm:
                draft.Arm = Scalar(ref reader, ref draft, name);
                break;
            case Key.Time:
                draft.Time = Time(ref reader, ref draft);
                break;
            case Key.Baseline:
                draft.Baseline = Fields(ref reader, ref draft, name);
                break;
            case Key.Outcomes:
                draft.Outcomes = Fields(ref reader, ref draft, name);
                break;
            case Key.DataBase64 when reader.TokenType == JsonTokenType.String:
                reader.TryGetBytesFromBase64(out draft.Data);
                break;
            case Key.Data:
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                draft.Data = json[start..(int)reader.BytesConsumed].ToArray();
                break;
            default:
                reader.Skip();
                break;
        }
    }

    private static Key KeyOf(string name) =>
        name switch
        {
            "id" => Key.Id,
            "trial" => Key.Trial,
            "type" => Key.Type,
            "patient" => Key.Patient,
            "time" => Key.Time,
            "arm" => Key.Arm,
            "baseline" => Key.Baseline,
            "outcomes" => Key.Outcomes,
            "reason" => Key.Reason,
            "specversion" => Key.SpecVersion,
            "data" => Key.Data,
            "data_base64" => Key.DataBase64,
            _ => Key.Other,
        };

    private string? Scalar(ref Utf8JsonReader reader, ref Draft draft, string name, bool repeats = true)
    {
        if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            draft.Problem ??= $"'{name}' holds a list or an object where text or a number belongs";
            reader.Skip();
            return null;
        }

        return reader.TokenType == JsonTokenType.Null
            ? null
            : (repeats ? recent.Get(ref reader) : RecentValues.Decode(ref reader)).Trim();
    }

    private DateTimeOffset? Time(ref Utf8JsonReader reader, ref Draft draft)
    {
        // The reader's own parser is fast, but would read a time without an offset as local.
        if (
            reader.TokenType == JsonTokenType.String
            && HasOffset(reader.ValueSpan)
            && reader.TryGetDateTimeOffset(out var exact)
        )
            return exact.ToUniversalTime();
        if (Scalar(ref reader, ref draft, "time", repeats: false) is not { Length: > 0 } text)
            return null;
        var time = Times.Parse(text);
        if (time is null)
            draft.Problem ??= "'time' is not an ISO 8601 time such as 2026-03-09T09:30:00Z";
        return time;

        static bool HasOffset(ReadOnlySpan<byte> text) =>
            text is [.., (byte)'Z'] or [.., (byte)'+' or (byte)'-', _, _, (byte)':', _, _];
    }

    private Field[]? Fields(ref Utf8JsonReader reader, ref Draft draft, string name)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            if (reader.TokenType != JsonTokenType.Null)
                draft.Problem ??= $"'{name}' must be an object of names and values";
            reader.Skip();
            return null;
        }

        fields.Clear();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field = recent.Get(ref reader);
            reader.Read();
            var mayBeFollowUp = name == "outcomes" && rules > RulesVersion.First;
            var value =
                mayBeFollowUp && reader.TokenType == JsonTokenType.StartObject
                    ? FollowUp(ref reader, ref draft, field)
                    : Scalar(ref reader, ref draft, name);
            fields.Add(new Field(field, value));
        }

        names.Clear();
        if (fields.Count > 1 && !fields.TrueForAll(field => names.Add(field.Name)))
            draft.Problem ??= $"'{name}' gives one name twice";
        return recent.Get(CollectionsMarshal.AsSpan(fields));
    }

    private string? FollowUp(ref Utf8JsonReader reader, ref Draft draft, string endpoint)
    {
        string? time = null;
        var status = JsonTokenType.None;
        var keys = 0;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = recent.Get(ref reader);
            reader.Read();
            if (key == "time" && reader.TokenType is JsonTokenType.Number or JsonTokenType.String)
                time = recent.Get(ref reader).Trim();
            if (key == "event")
                status = reader.TokenType;
            keys += key is "time" or "event" ? 1 : 0;
            reader.Skip();
        }

        if (keys == 2 && time is not null && status is JsonTokenType.True or JsonTokenType.False)
            return FollowUpText.Of(time, status == JsonTokenType.True);
        var fault =
            keys == 2 && time is not null && status != JsonTokenType.None
                ? "has an unknown status: its 'event' must be true or false"
                : $"is an object, and not a time with its status such as {FollowUpText.Example}";
        draft.Problem ??= $"'outcomes.{Labels.Shortened(endpoint)}' {fault}";
        return null;
    }

    /// <summary>
    /// What has been read so far. Reading goes on past a problem, because the trial's name may follow it.
    /// </summary>
    private struct Draft
    {
        public Key Seen;
        public string? Problem;
        public string? Id;
        public string? Trial;
        public string? Type;
        public string? Patient;
        public string? Arm;
        public string? Reason;
        public DateTimeOffset? Time;
        public Field[]? Baseline;
        public Field[]? Outcomes;
        public byte[]? Data;

        public readonly ParsedEvent Finish(RulesVersion rules)
        {
            var trial = string.IsNullOrEmpty(Trial) ? null : Trial;
            if (Problem is not null)
                return new(null, Problem, trial);
            if (string.IsNullOrEmpty(Id) || string.IsNullOrEmpty(Patient))
                return new(null, $"'{(string.IsNullOrEmpty(Id) ? "id" : "patient")}' is missing", trial);
            var hasRestoration = rules > RulesVersion.First;
            if (EventJson.TypeOf(Type) is not { } type || (type == EventType.Restoration && !hasRestoration))
            {
                var last = hasRestoration ? ", retraction or restoration" : " or retraction";
                return new(null, $"'type' must be enrolled, outcome, correction, withdrawal{last}", trial);
            }

            var arm = string.IsNullOrEmpty(Arm) ? null : Arm;
            var parsed = new TrialEvent(Id, type, Patient)
            {
                Trial = trial,
                Time = Time,
                Arm = arm,
                ClearsArm = arm is null && (Seen & Key.Arm) != 0 && type == EventType.Correction,
                Baseline = Baseline ?? [],
                Outcomes = Outcomes ?? [],
                Reason = string.IsNullOrEmpty(Reason) ? null : Reason,
            };
            return new(parsed, null, trial);
        }
    }
}
