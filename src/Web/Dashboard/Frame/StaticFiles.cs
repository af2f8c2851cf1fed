using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>The embedded files that pages use. Each address holds its content's hash, so browsers keep it.</summary>
internal static class StaticFiles
{
    private static readonly Dictionary<string, Asset> ByName = new()
    {
        ["dashboard.css"] = new("text/css", Stylesheet.Text + Read("dashboard.css")),
        ["dashboard.js"] = new("text/javascript", Read("dashboard.js")),
        ["icon.svg"] = new("image/svg+xml", Read("icon.svg")),
    };

    public static string Url(string name) => $"/assets/{name}?v={ByName[name].Version}";

    public static IResult Serve(string name, string? v, HttpResponse response)
    {
        if (!ByName.TryGetValue(name, out var asset))
            return TypedResults.NotFound();

        // While replicas of two releases run together, one may be asked for the other's file.
        response.Headers.CacheControl = v == asset.Version ? "public, max-age=31536000, immutable" : "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        return TypedResults.Text(asset.Text, asset.MediaType, Encoding.UTF8);
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(StaticFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private sealed record Asset(string MediaType, string Text)
    {
        public string Version { get; } = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text)))[..12];
    }
}
