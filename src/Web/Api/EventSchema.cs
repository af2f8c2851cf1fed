using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace TrialMonitor.Web;

/// <summary>The published JSON Schema of an event, as a component of the OpenAPI document.</summary>
internal static class EventSchema
{
    public const string Name = "Event";

    /// <summary>
    /// The library's model lacks some of the schema's keywords, so each is passed through as it stands.
    /// </summary>
    public static OpenApiSchema Load()
    {
        using var file = new StreamReader(typeof(EventSchema).Assembly.GetManifestResourceStream("event.schema.json")!);
        var text = file.ReadToEnd().Replace("\"#/", $"\"#/components/schemas/{Name}/", StringComparison.Ordinal);
        var keywords = JsonNode.Parse(text)!.AsObject().Where(keyword => keyword.Key != "$schema");
        return new OpenApiSchema
        {
            Extensions = keywords.ToDictionary(
                keyword => keyword.Key,
                IOpenApiExtension (keyword) => new JsonNodeExtension(keyword.Value!)
            ),
        };
    }
}
