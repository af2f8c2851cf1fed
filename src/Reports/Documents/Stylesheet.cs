using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Reports;

/// <summary>The style of reports. The dashboard shares it, so that a page and its report look alike.</summary>
internal static class Stylesheet
{
    public static string Text { get; } = Read();

    /// <summary>A content security policy that allows this style, inline, and nothing else.</summary>
    public static string Policy { get; } = $"default-src 'none'; style-src 'sha256-{Hash()}'";

    private static string Hash() => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Text)));

    private static string Read()
    {
        using var reader = new StreamReader(typeof(Stylesheet).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
