using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace TrialMonitor.Monitoring;

/// <summary>A journal as JSON Lines: a <see cref="JournalHeader"/>, then a line for each entry.</summary>
internal static class JournalExport
{
    /// <summary>The newest format. Every earlier one is read too.</summary>
    public const int Format = 2;

    /// <summary>The oldest format that can hold a journal, so that an earlier release reads all that it can.</summary>
    /// <param name="hasNewKinds">Whether any entry is of a kind after <see cref="EntryKind.Limits"/>.</param>
    public static int FormatOf(bool hasNewKinds) => hasNewKinds ? 2 : 1;

    public static string Write(JournalHeader header) => JsonFormat.Write(header);

    public static string Write(JournalEntry entry)
    {
        var isText = Utf8.IsValid(entry.Body.Span);
        return JsonFormat.Write(
            new Line(
                entry.Position,
                entry.RecordedAt,
                entry.Kind,
                entry.Source,
                entry.Hash,
                isText ? Encoding.UTF8.GetString(entry.Body.Span) : null,
                isText ? null : entry.Body.ToArray()
            )
        );
    }

    /// <returns>Null if the line is not a journal's first.</returns>
    public static JournalHeader? ReadHeader(ReadOnlySpan<byte> line) =>
        line.IndexOf("\"journal_format\""u8) >= 0 ? TryRead<JournalHeader>(line) : null;

    /// <returns>Null if the line is not an entry.</returns>
    public static JournalEntry? ReadEntry(ReadOnlySpan<byte> json) =>
        TryRead<Line>(json) is { Source: not null, Hash: not null } line
            ? new JournalEntry(
                line.Position,
                line.RecordedAt,
                line.Kind,
                line.Source,
                line.BodyBase64 ?? Encoding.UTF8.GetBytes(line.Body ?? ""),
                line.Hash
            )
            : null;

    private static T? TryRead<T>(ReadOnlySpan<byte> json)
        where T : class
    {
        try
        {
            return JsonFormat.Read<T>(json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Line(
        long Position,
        DateTimeOffset RecordedAt,
        EntryKind Kind,
        string? Source,
        string? Hash,
        string? Body,
        byte[]? BodyBase64
    );
}
