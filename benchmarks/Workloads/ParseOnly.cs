using System.Text.Json;

namespace TrialMonitor.Benchmarks;

/// <summary>
/// What replay is compared with, run as a process of its own. Each line's UTF-8 bytes become a JsonDocument.
/// </summary>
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
            for (var end = rest.Span.IndexOf((byte)'\n'); end >= 0; end = rest.Span.IndexOf((byte)'\n'))
            {
                JsonDocument.Parse(rest[..end]).Dispose();
                rest = rest[(end + 1)..];
                lines++;
            }

            rest.CopyTo(buffer);
            held = rest.Length;
        }
        Console.WriteLine(lines);
        return 0;
    }
}
