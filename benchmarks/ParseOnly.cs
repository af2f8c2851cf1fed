using System.Text.Json;

namespace TrialMonitor.Benchmarks;

/// <summary>The baseline for replay, run as its own process: each line becomes a JsonDocument, straight from its UTF-8 bytes.</summary>
internal static class ParseOnly
{
    public const string Command = "--parse-only";

    public static int Run(string path)
    {
        using var file = File.OpenRead(path);
        var buffer = new byte[1 << 16];
        var held = 0;
        var lines = 0;
        while (file.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            var rest = buffer.AsMemory(0, held + read);
            for (; rest.Span.IndexOf((byte)'\n') is >= 0 and var end; rest = rest[(end + 1)..], lines++)
                JsonDocument.Parse(rest[..end]).Dispose();
            rest.CopyTo(buffer);
            held = rest.Length;
        }
        Console.WriteLine(lines);
        return 0;
    }
}
