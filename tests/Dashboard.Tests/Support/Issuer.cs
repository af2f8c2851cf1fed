using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Primitives;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace TrialMonitor.Tests;

/// <summary>
/// An OpenID Connect provider on loopback, which signs in a person of <see cref="Groups"/>. It checks the secret and
/// PKCE.
/// </summary>
internal sealed class Issuer : IAsyncDisposable
{
    public const string ClientId = "monitor";
    public const string ClientSecret = "a secret: 100% for tests+é";

    private readonly RSA key = RSA.Create(2048);
    private readonly WebApplication app;
    private Dictionary<string, StringValues> pending = [];

    private Issuer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        builder.Services.ConfigureHttpJsonOptions(json =>
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
        );
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url,
                authorization_endpoint = Url + "/authorize",
                token_endpoint = Url + "/token",
                jwks_uri = Url + "/keys",
                token_endpoint_auth_methods_supported = Offers,
                pushed_authorization_request_endpoint = TakesPushedRequests ? Url + "/push" : null,
            });
        app.MapGet("/keys", () =>
            new { keys = new[] { PublicKey(key.ExportParameters(includePrivateParameters: false)) } }
        );
        app.MapGet("/authorize", (HttpRequest request) => Authorize(request.Query));
        app.MapPost("/token", (HttpRequest request) => ForTheClientAsync(request, Redeem));
        app.MapPost("/push", (HttpRequest request) => ForTheClientAsync(request, Push));
    }

    public string Url => app.Urls.First();
    public string[] Groups { get; set; } = [];
    public string Audience { get; set; } = ClientId;

    /// <summary>The ways of sending the secret that its discovery document names.</summary>
    public string[]? Offers { get; set; }

    /// <summary>The one way that it takes.</summary>
    public string Takes { get; set; } = "client_secret_post";

    /// <summary>Whether a sign-in starts with a request from the client itself (RFC 9126).</summary>
    public bool TakesPushedRequests { get; set; }

    /// <summary>How many of the client's requests it has refused.</summary>
    public int Refusals { get; private set; }

    public static async Task<Issuer> StartAsync()
    {
        var issuer = new Issuer();
        await issuer.app.StartAsync();
        return issuer;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private static object PublicKey(RSAParameters key) =>
        new
        {
            kty = "RSA",
            kid = "1",
            n = Base64Url.EncodeToString(key.Modulus),
            e = Base64Url.EncodeToString(key.Exponent),
        };

    private async Task<IResult> ForTheClientAsync(HttpRequest request, Func<IFormCollection, IResult> answer)
    {
        var form = await request.ReadFormAsync();
        var header = request.Headers.Authorization.ToString();
        var isClient = Takes switch
        {
            "client_secret_post" => form["client_secret"] == ClientSecret && header == "",
            "client_secret_basic" => !form.ContainsKey("client_secret") && Decode(header) is [ClientId, ClientSecret],
            _ => false,
        };
        if (isClient)
            return answer(form);
        Refusals++;
        return Results.Json(new { error = "invalid_client" }, statusCode: StatusCodes.Status401Unauthorized);
    }

    private static string?[] Decode(string header)
    {
        var credentials = Encoding.ASCII.GetString(Convert.FromBase64String(header.Replace("Basic ", "")));
        return [.. credentials.Split(':').Select(WebUtility.UrlDecode)];
    }

    private IResult Push(IFormCollection form)
    {
        pending = form.ToDictionary();
        return Results.Json(new { request_uri = "urn:pushed", expires_in = 60 }, statusCode: 201);
    }

    private IResult Authorize(IQueryCollection query)
    {
        if (!query.ContainsKey("request_uri"))
            pending = query.ToDictionary();
        return Results.Redirect(
            QueryHelpers.AddQueryString(pending["redirect_uri"] + "?code=granted", "state", pending["state"]!)
        );
    }

    private IResult Redeem(IFormCollection form)
    {
        var proof = Base64Url.EncodeToString(
            SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString()))
        );
        if (proof != pending["code_challenge"])
            return Results.BadRequest(new { error = "invalid_grant" });
        var token = new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Url,
                Audience = Audience,
                Claims = new Dictionary<string, object>
                {
                    ["sub"] = "u-17",
                    ["email"] = "chair@example.org",
                    ["groups"] = Groups,
                    ["nonce"] = pending["nonce"].ToString(),
                },
                SigningCredentials = new SigningCredentials(
                    new RsaSecurityKey(key) { KeyId = "1" },
                    SecurityAlgorithms.RsaSha256
                ),
            }
        );
        return Results.Ok(
            new
            {
                id_token = token,
                access_token = "unused",
                token_type = "Bearer",
            }
        );
    }
}
