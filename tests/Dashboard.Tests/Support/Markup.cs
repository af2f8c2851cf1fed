using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace TrialMonitor.Tests;

/// <summary>Reads rendered markup as a person would see it.</summary>
internal static class Markup
{
    /// <summary>Its words, without tags or style, and with single spaces.</summary>
    public static string Words(string html)
    {
        var withoutTags = Regex.Replace(html, "(?s)<style>.*?</style>|<[^>]+>", " ");
        return Regex.Replace(WebUtility.HtmlDecode(withoutTags), @"\s+", " ").Trim();
    }

    public static XElement Parse(string fragment) => XElement.Parse($"<root>{fragment}</root>");

    public static List<XElement> OfClass(this XElement parent, string name) =>
        [.. parent.Descendants().Where(element => element.Attribute("class")?.Value == name)];

    public static string Words(this XElement element) => Words(element.ToString());

    public static double Percent(this XElement element, string attribute) =>
        double.Parse(element.Attribute(attribute)!.Value.TrimEnd('%'), CultureInfo.InvariantCulture);
}
