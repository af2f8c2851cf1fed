using System.Text;
using System.Text.Json;

namespace TrialMonitor.Ingest;

/// <summary>Finds which trial a message names, reading no more of it than it must. Use one instance per thread.</summary>
internal sealed class TrialRouter
{
    /// <summary>An event over a limit still belongs to its trial, whose fold rejects it there.</summary>
    private readonly EventParser parser = new(new Limits { MaxEventBytes = int.MaxValue, MaxEventDepth = 1024 });

    private (byte[] Bytes, string Name) last = ([], "");

    public string? TrialOf(ReadOnlySpan<byte> message) =>
        (message.IndexOf("\"specversion\""u8) < 0 ? TopLevelTrial(message) : null) is { Length: > 0 } trial
            ? trial
            : parser.Parse(message).Trial;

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

        if (!reader.ValueSpan.SequenceEqual(last.Bytes))
            last = (reader.ValueSpan.ToArray(), Encoding.UTF8.GetString(reader.ValueSpan).Trim());
        return last.Name;
    }
}
