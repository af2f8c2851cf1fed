using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static TrialMonitor.Monitoring.Role;

namespace TrialMonitor.Tests;

public sealed partial class AccessTests : IAsyncDisposable
{
    private const string TrialRoutes = "/api/trials/{trial}/";

    /// <summary>Who may use each route. A route that is not listed here fails the test.</summary>
    private static readonly Dictionary<string, Role[]> Allowed = new()
    {
        ["POST events"] = [Role.Ingest, Role.Outcomes],
        ["GET accrual"] = [Sponsor, Dsmb, Statistician],
        ["GET looks"] = [Dsmb, Statistician],
        ["GET alerts"] = [Dsmb, Statistician],
        ["GET watch"] = [Dsmb, Statistician],
        ["GET notices"] = [Statistician],
        ["POST looks/void"] = [Statistician],
        ["POST close/void"] = [Statistician],
        ["POST retractions/undo"] = [Statistician],
        ["GET rejections"] = [Statistician],
        ["GET audit"] = [Statistician],
        ["POST looks"] = [Statistician],
        ["POST close"] = [Statistician],
        ["POST subscriptions"] = [Dsmb, Statistician],
        ["GET subscriptions"] = [Dsmb, Statistician],
        ["DELETE subscriptions/{id}"] = [Dsmb, Statistician],
        ["POST subscriptions/{id}/test"] = [Dsmb, Statistician],
        ["POST alerts/{id}/acknowledgements"] = [Dsmb, Statistician],
        ["GET alerts/{id}/acknowledgements"] = [Dsmb, Statistician],
        ["GET deliveries"] = [Statistician],
        ["POST deliveries/{id}/resend"] = [Statistician],
    };

    private readonly TestService service = new(SampleTrial.Plan(), SampleTrial.Plan("OTHER"));

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Every_route_admits_its_roles_and_nobody_else()
    {
        service["MaxFailedAuthentications"] = "1000";
        await service.StartAsync();
        Assert.Equal(Allowed.Keys.Order(), Routes().Order());

        foreach (var role in Enum.GetValues<Role>())
        {
            var (revoked, revokedSecret) = service.Store.Tokens.Create(service.Trial, role, "left", null, "test");
            service.Store.Tokens.Revoke(revoked, "test");
            foreach (var (route, roles) in Allowed)
            {
                await Expect(
                    route,
                    $"{role}",
                    service.Token(role),
                    roles.Contains(role) ? null : HttpStatusCode.Forbidden
                );
                await Expect(route, $"another trial's {role}", service.Token(role, "OTHER"), HttpStatusCode.Forbidden);
                await Expect(route, $"a revoked {role}", revokedSecret, HttpStatusCode.Unauthorized);
                await Expect(route, "nobody", null, HttpStatusCode.Unauthorized);
            }
        }
    }

    [Fact]
    public async Task The_OpenAPI_document_has_every_route_with_its_token()
    {
        await service.StartAsync();
        var paths = (await service.WithToken(null).Get("/openapi/v1.json")).Succeeded().Json.GetProperty("paths");

        var secured = paths
            .EnumerateObject()
            .SelectMany(path =>
                path.Value.EnumerateObject()
                    .Where(method =>
                        method.Value.TryGetProperty("security", out var security)
                        && security[0].TryGetProperty("bearer", out _)
                    )
                    .Select(method => $"{method.Name.ToUpperInvariant()} {path.Name.Replace(TrialRoutes, "")}")
            );
        Assert.Equal(Routes().Order(), secured.Order());
    }

    [Fact]
    public async Task Failed_authentication_is_limited_without_locking_out_a_valid_token_at_the_same_address()
    {
        service["MaxFailedAuthentications"] = "3";
        await service.StartAsync();
        var guesser = service.WithToken("tm_wrong");
        var sponsor = service.As(Sponsor);
        var replies = new List<Reply>();
        for (var attempt = 0; attempt < 8; attempt++)
            replies.Add(await guesser.Get("accrual"));

        Assert.All(replies[..3], reply => Assert.Equal(HttpStatusCode.Unauthorized, reply.Status));
        var limited = replies.First(reply => reply.Status == HttpStatusCode.TooManyRequests);
        Assert.NotNull(limited.Headers.RetryAfter);
        Assert.Contains("limit of 3", limited.Text);
        (await sponsor.Get("accrual")).Succeeded();
    }

    private IEnumerable<string> Routes() =>
        from endpoint in service
            .Host.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
        where endpoint.RoutePattern.RawText!.TrimStart('/').StartsWith("api", StringComparison.Ordinal)
        from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["ANY"]
        select $"{method} {Constraint().Replace(endpoint.RoutePattern.RawText!.Replace(TrialRoutes, ""), "}")}";

    /// <param name="refusal">Null if the caller must get past the check, whatever then comes of the request.</param>
    private async Task Expect(string route, string who, string? token, HttpStatusCode? refusal)
    {
        var method = HttpMethod.Parse(route.Split(' ')[0]);
        var path = Parameter().Replace(route.Split(' ')[1], "1");
        var body = method == HttpMethod.Post ? new StringContent("{}", null, "application/json") : null;
        var reply = await service.WithToken(token).Send(method, path, body);
        var isRight = refusal is null
            ? (int)reply.Status is < 500 and not (401 or 403 or 405)
            : reply.Status == refusal;
        Assert.True(isRight, $"{route} as {who}: {(int)reply.Status} {reply.Text}");
        Assert.True(reply.Headers.CacheControl?.NoStore, $"{route} may be cached.");
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();

    [GeneratedRegex(@":\w+\}")]
    private static partial Regex Constraint();
}
