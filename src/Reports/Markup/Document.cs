using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Reports;

/// <summary>The frame of a report: one file that asks for nothing from elsewhere and runs no script.</summary>
internal static class Document
{
    public const string Confidential = "Confidential: unblinded results for the safety board only";

    /// <summary>Shared with the dashboard, so that a page and its report look alike.</summary>
    public static string Stylesheet { get; } = ReadStylesheet();

    public static string Software { get; } =
        "TrialMonitor "
        + typeof(Document).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;

    /// <param name="marking">Heads every printed page.</param>
    public static string Of(string title, string subtitle, string marking, Html content)
    {
        var style = Html.Empty;
        style.AppendLiteral(Stylesheet);
        var styleHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Stylesheet)));
        var body = Marked(marking, $"""<h1>{title}</h1><p class="subtitle">{subtitle}</p>{content}""");
        Html document = $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-{styleHash}'">
            <title>{title}</title><style>{style}</style></head>
            <body class="report"><main>{body}</main></body></html>

            """;
        return document.ToString();
    }

    /// <summary>A table's head is what browsers repeat on each printed page, so the content sits in a table of one cell.</summary>
    public static Html Marked(string marking, Html content) =>
        $"""
            <table class="sheet" role="presentation"><thead><tr><td><p class="marking">{marking}</p></td></tr></thead>
            <tbody><tr><td>{content}</td></tr></tbody></table>
            """;

    private static string ReadStylesheet()
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
