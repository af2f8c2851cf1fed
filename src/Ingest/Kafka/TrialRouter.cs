using System.Text;
using System.Text.Json;

namespace TrialMonitor.Ingest;

/// <summary>
/// Finds which trial a message names, reading no more of it than it must. Use one instance per thread.
/// </summary>
internal sealed class TrialRouter
{
    /// <summary>An event over a limit still belongs to its trial, whose fold rejects it there.</summary>
    private readonly EventParser parser = new(new Limits { MaxEventBytes = int.MaxValue, MaxEventDepth = 1024 });

    private byte[] lastSpelling = [];
    private string lastName = "";

    public string? TrialOf(ReadOnlySpan<byte> message)
    {
        var mayBeCloudEvent = message.IndexOf("\"specversion\""u8) >= 0;
        var trial = mayBeCloudEvent ? null : TopLevelTrial(message);
        return string.IsNullOrEmpty(trial) ? parser.Parse(message).Trial : trial;
    }

    private string? TopLevelTrial(ReadOnlySpan<byte> message)
    {
        var reader = new Utf8JsonReader(message);
        try
        {
            reader.Read();
            while (
                reader.Read() && reader.TokenType == JsonTokenType.PropertyName && !reader.ValueTextEquals("trial"u8)
            )
                reader.Skip();
            var found = reader.TokenType == JsonTokenType.PropertyName && reader.Read();
            if (!found || reader.TokenType != JsonTokenType.String || reader.ValueIsEscaped)
                return null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }

        return Decode(reader.ValueSpan);
    }

    /// <summary>Most messages name the same trial as the one before, so its name is kept.</summary>
    private string Decode(ReadOnlySpan<byte> spelling)
    {
        if (!spelling.SequenceEqual(lastSpelling))
        {
            lastSpelling = spelling.ToArray();
            lastName = Encoding.UTF8.GetString(spelling).Trim();
        }

        return lastName;
    }
}
