using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace TrialMonitor.Web;

/// <summary>
/// Adds to the OpenAPI document what the framework cannot see: tokens, roles, the trial and the events.
/// </summary>
internal static class ApiDocument
{
    private const string Bearer = "bearer";

    public static void Configure(OpenApiOptions options)
    {
        options.ShouldInclude = route =>
            route.RelativePath is "healthz" or "readyz" or "metrics"
            || route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true;
        options.AddDocumentTransformer((document, _, _) => Done(() => Describe(document)));
        options.AddOperationTransformer((operation, context, _) => Done(() => Describe(operation, context)));
        options.AddSchemaTransformer((schema, context, _) => Done(() => Describe(schema, context.JsonTypeInfo)));
    }

    private static void Describe(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo { Title = "TrialMonitor", Version = "1" };
        document.Servers = [];
        document.AddComponent(EventSchema.Name, EventSchema.Load());
        document.Components ??= new OpenApiComponents();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            [Bearer] = new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = Bearer,
                Description = "From 'trialmonitor token create'.",
            },
        };
    }

    private static void Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var roles = TrialRoleRequirement.RolesAllowedBy(metadata);
        if (roles.Count == 0)
            return;

        operation.Description = $"Roles: {string.Join(", ", roles.Select(JsonFormat.Name))}.";

        operation.Security =
        [
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Bearer, context.Document)] = [] },
        ];
        var trial = new OpenApiParameter
        {
            Name = "trial",
            In = ParameterLocation.Path,
            Required = true,
            Schema = Of(JsonSchemaType.String),
        };
        operation.Parameters = [trial, .. operation.Parameters ?? []];
        if (metadata.OfType<TakesEvents>().Any())
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new()
                    {
                        Schema = new OpenApiSchemaReference(EventSchema.Name, context.Document),
                    },
                    ["application/cloudevents+json"] = new() { Schema = Of(JsonSchemaType.Object) },
                    ["application/x-ndjson"] = new() { Schema = Of(JsonSchemaType.String) },
                },
            };
        }
    }

    private static void Describe(OpenApiSchema schema, JsonTypeInfo json)
    {
        // Times have a converter of their own, which hides their type.
        if ((Nullable.GetUnderlyingType(json.Type) ?? json.Type) == typeof(DateTimeOffset))
        {
            schema.Type = JsonSchemaType.String;
            schema.Format = "date-time";
        }

        // The framework requires every parameter of a record, but a null is not written.
        schema.Required?.ExceptWith(json.Properties.Where(field => field.IsGetNullable).Select(field => field.Name));
    }

    private static OpenApiSchema Of(JsonSchemaType type) => new() { Type = type };

    private static Task Done(Action change)
    {
        change();
        return Task.CompletedTask;
    }
}
