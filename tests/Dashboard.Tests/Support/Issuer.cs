using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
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
    public const string ClientSecret = "a secret for tests";

    private readonly RSA key = RSA.Create(2048);
    private readonly WebApplication app;
    private (string Nonce, string Challenge) pending;

    private Issuer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url,
                authorization_endpoint = Url + "/authorize",
                token_endpoint = Url + "/token",
                jwks_uri = Url + "/keys",
            });
        app.MapGet("/keys", () =>
            new { keys = new[] { PublicKey(key.ExportParameters(includePrivateParameters: false)) } }
        );
        app.MapGet("/authorize", (HttpRequest request) => Authorize(request.Query));
        app.MapPost("/token", async (HttpRequest request) => Redeem(await request.ReadFormAsync()));
    }

    public string Url => app.Urls.First();
    public string[] Groups { get; set; } = [];
    public string Audience { get; set; } = ClientId;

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

    private IResult Authorize(IQueryCollection query)
    {
        pending = (query["nonce"]!, query["code_challenge"]!);
        return Results.Redirect(
            QueryHelpers.AddQueryString(query["redirect_uri"] + "?code=granted", "state", query["state"]!)
        );
    }

    private IResult Redeem(IFormCollection form)
    {
        var proof = Base64Url.EncodeToString(
            SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString()))
        );
        if (form["client_secret"] != ClientSecret || proof != pending.Challenge)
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
                    ["nonce"] = pending.Nonce,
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
