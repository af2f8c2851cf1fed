namespace TrialMonitor.Alerts;

/// <summary>
/// Decides which URLs a subscriber may have the service call. It opens no connection and looks up no name. An entry is
/// <c>loopback</c>, <c>host</c>, <c>*.domain</c>, or one of the last two with a port.
/// It allows only https, unless it starts with <c>http://</c>.
/// </summary>
internal sealed class HostAllowList(string entries)
{
    public const string Loopback = "loopback";

    private const int LongestUrl = 2000;

    private readonly Entry[] allowed =
    [
        .. entries
            .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(Entry.Parse),
    ];

    /// <returns>Why the URL is refused, or null if it is allowed.</returns>
    public string? Refusal(string url)
    {
        if (url.Length > LongestUrl || url.Any(char.IsControl) || WebUrl(url) is not { } uri)
            return $"'url' must be an http or https URL of at most {LongestUrl} characters.";
        if (uri.UserInfo != "")
            return "'url' must hold no user name or password. The signature shows the receiver who is calling.";

        var matches = Array.FindAll(allowed, entry => entry.Covers(uri));
        if (matches.Length == 0)
            return $"{uri.Authority} is not on the operator's list of webhook hosts (Delivery:AllowedHosts).";
        return uri.Scheme == Uri.UriSchemeHttps || matches.Any(entry => entry.AllowsHttp)
            ? null
            : $"Alerts hold unblinded results, so {uri.Host} must be called with https.";
    }

    /// <returns>Null unless the text is an absolute http or https URL.</returns>
    public static Uri? WebUrl(string text)
    {
        try
        {
            var uri = new Uri(text, UriKind.Absolute);
            return uri.Scheme is "http" or "https" && uri.IdnHost != "" ? uri : null;
        }
        catch (UriFormatException)
        {
            return null;
        }
    }

    /// <param name="Host">Null for loopback.</param>
    private sealed record Entry(string? Host, bool Subdomains, int? Port, bool AllowsHttp)
    {
        /// <summary>The error quotes nothing, since a URL that was pasted whole may hold a secret.</summary>
        public static Entry Parse(string text, int index)
        {
            if (text.Equals(Loopback, StringComparison.OrdinalIgnoreCase))
                return new Entry(null, Subdomains: false, Port: null, AllowsHttp: true);

            var allowsHttp = text.StartsWith("http://", StringComparison.Ordinal);
            var scheme = allowsHttp ? "http://" : "https://";
            var authority = text.Replace(scheme, "", StringComparison.Ordinal).TrimEnd('/');
            var subdomains = authority.StartsWith("*.", StringComparison.Ordinal);
            var uri = WebUrl("https://" + (subdomains ? authority[2..] : authority));
            if (uri is null || uri.PathAndQuery != "/" || uri.UserInfo != "" || uri.Fragment != "")
                throw new UnusableInputException(
                    $"Delivery:AllowedHosts: entry {index + 1} is not a host, *.domain, host:port or loopback."
                );
            var hasPort = authority.LastIndexOf(':') > authority.LastIndexOf(']');
            return new Entry(uri.IdnHost, subdomains, hasPort ? uri.Port : null, allowsHttp || uri.IsLoopback);
        }

        public bool Covers(Uri uri)
        {
            if (Host is null)
                return uri.IsLoopback;
            if (Port is not null && Port != uri.Port)
                return false;
            if (!Subdomains)
                return uri.IdnHost.Equals(Host, StringComparison.OrdinalIgnoreCase);
            return uri.HostNameType == UriHostNameType.Dns
                && uri.IdnHost.EndsWith($".{Host}", StringComparison.OrdinalIgnoreCase);
        }
    }
}
