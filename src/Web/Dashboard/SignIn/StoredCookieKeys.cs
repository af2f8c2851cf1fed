using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Keeps the keys that protect cookies in the store, where every replica finds them.</summary>
internal sealed class StoredCookieKeys(SessionStore sessions) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements() => [.. sessions.CookieKeys().Select(XElement.Parse)];

    /// <summary>Replicas that start together each make a key. Only a day's first is kept, and all read it.</summary>
    public void StoreElement(XElement element, string friendlyName)
    {
        var day = element.Element("creationDate")?.Value.Split('T')[0];
        sessions.AddCookieKey(day ?? friendlyName, element.ToString(SaveOptions.DisableFormatting));
    }
}
