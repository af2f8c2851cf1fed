using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.WebUtilities;

namespace TrialMonitor.Web;

/// <summary>
/// Sends the client's secret as the provider takes it. ASP.NET Core knows only <c>client_secret_post</c>. Providers
/// must support <c>client_secret_basic</c>, and some support nothing else (RFC 6749, section 2.3.1).
/// </summary>
internal sealed class ClientSecretHandler(OpenIdConnectOptions options) : DelegatingHandler(new HttpClientHandler())
{
    private const string InTheForm = "client_secret_post";
    private const string InTheHeader = "client_secret_basic";

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        if (request.Content is not FormUrlEncodedContent form || options.ClientSecret is not { } secret)
            return await base.SendAsync(request, cancellationToken);

        var provider = await options.ConfigurationManager!.GetConfigurationAsync(cancellationToken);
        var offered = provider.TokenEndpointAuthMethodsSupported;
        if (offered.Count > 0 && !offered.Contains(InTheHeader))
            return await base.SendAsync(request, cancellationToken);

        // A provider that offers both ways, or names none, may still take only one from this client.
        var fields = await form.ReadAsStringAsync(cancellationToken);
        if (offered.Count == 0 || offered.Contains(InTheForm))
        {
            var answer = await base.SendAsync(request, cancellationToken);
            if (answer.StatusCode is not (HttpStatusCode.Unauthorized or HttpStatusCode.BadRequest))
                return answer;
            answer.Dispose();
        }

        using var withHeader = WithSecretInTheHeader(request.RequestUri, fields, secret);
        return await base.SendAsync(withHeader, cancellationToken);
    }

    private HttpRequestMessage WithSecretInTheHeader(Uri? address, string form, string secret)
    {
        var otherFields = QueryHelpers
            .ParseQuery(form)
            .Where(field => field.Key != "client_secret")
            .Select(field => KeyValuePair.Create(field.Key, field.Value.ToString()));
        var request = new HttpRequestMessage(HttpMethod.Post, address);
        request.Content = new FormUrlEncodedContent(otherFields);

        var credentials = $"{Uri.EscapeDataString(options.ClientId ?? "")}:{Uri.EscapeDataString(secret)}";
        var encoded = Convert.ToBase64String(Encoding.ASCII.GetBytes(credentials));
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", encoded);
        return request;
    }
}
