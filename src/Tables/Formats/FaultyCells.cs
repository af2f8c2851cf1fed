using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace TrialMonitor.Tables;

/// <summary>
/// Finds the cells of an xlsx file that hold an error such as #DIV/0!, or a formula that was never calculated.
/// ExcelDataReader shows both as blank, which would make them missing outcomes.
/// </summary>
internal static class FaultyCells
{
    private const string Uncalculated = "#UNCALCULATED FORMULA";

    /// <returns>Each cell's text, by its sheet's name and its row and column from 0.</returns>
    public static Dictionary<(string Sheet, int Row, int Column), string> Find(ZipArchive zip)
    {
        var targets = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var faults = new Dictionary<(string, int, int), string>();
        foreach (var sheet in Elements("xl/workbook.xml", "sheet"))
        {
            var target = targets.GetValueOrDefault(Attribute(sheet, "id"), "");
            if (target == "")
                continue;
            using var xml = Open(target.StartsWith('/') ? target[1..] : "xl/" + target);
            foreach (var (row, column, text) in Scan(xml))
                faults[(Attribute(sheet, "name"), row, column)] = text;
        }

        return faults;

        XmlReader Open(string path) =>
            XmlReader.Create(
                zip.Entries.First(entry =>
                        entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
                    )
                    .Open(),
                new XmlReaderSettings { CloseInput = true }
            );

        List<XElement> Elements(string path, string name)
        {
            using var xml = Open(path);
            return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
        }
    }

    private static IEnumerable<(int Row, int Column, string Text)> Scan(XmlReader xml)
    {
        var row = -1;
        var column = -1;
        var type = "";
        var hasFormula = false;
        var value = "";
        var element = "";
        while (xml.Read())
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = xml.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture) - 1
                        : row + 1;
                    column = -1;
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                    type = xml.GetAttribute("t") ?? "";
                    hasFormula = false;
                    value = "";
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Text, _) when element is "v" or "t":
                    value = xml.Value;
                    break;
                // Only a formula whose result is text can really be empty.
                case (XmlNodeType.EndElement, "c") when type == "e" || (hasFormula && value == "" && type != "str"):
                    yield return (row, column, value == "" ? Uncalculated : value);
                    break;
            }
        }
    }

    private static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(a => a.Name.LocalName == name)?.Value ?? "";
}
