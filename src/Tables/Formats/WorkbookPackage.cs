using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace TrialMonitor.Tables;

/// <summary>
/// The XML parts of an xlsx file (ECMA-376, part 1), for what ExcelDataReader misreads or leaves out.
/// </summary>
internal sealed class WorkbookPackage(ZipArchive zip)
{
    private const string WorkbookPart = "xl/workbook.xml";

    /// <summary>An XML Schema boolean is 1, 0, true or false, perhaps with spaces around it.</summary>
    public static bool IsTrue(string? text) => text?.Trim() is "1" or "true";

    /// <summary>By each sheet's name.</summary>
    public Dictionary<string, SheetScan> ScanSheets()
    {
        var targets = Elements(Load("xl/_rels/workbook.xml.rels"), "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var scans = new Dictionary<string, SheetScan>();
        foreach (var sheet in Elements(Load(WorkbookPart), "sheet"))
        {
            var target = targets.GetValueOrDefault(Attribute(sheet, "id"), "");
            if (target == "")
                continue;
            using var xml = Open(target.StartsWith('/') ? target[1..] : "xl/" + target);
            scans[Attribute(sheet, "name")] = new SheetScan(xml);
        }

        return scans;
    }

    /// <summary>
    /// The library counts dates from 1904 only if the setting is spelt "1", and LibreOffice spells it "true".
    /// </summary>
    /// <returns>A copy of the file that spells it "1", or null if the file needs no change.</returns>
    public MemoryStream? WithPlainSettings()
    {
        var workbook = Load(WorkbookPart);
        var setting = Elements(workbook, "workbookPr").Attributes("date1904").FirstOrDefault();
        if (setting is null || setting.Value == "1" || !IsTrue(setting.Value))
            return null;
        setting.Value = "1";

        var replaced = Entry(WorkbookPart);
        var copy = new MemoryStream();
        using var target = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in zip.Entries)
        {
            using var source = entry.Open();
            using var written = target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            if (entry == replaced)
                workbook.Save(written);
            else
                source.CopyTo(written);
        }

        return copy;
    }

    private ZipArchiveEntry Entry(string path) =>
        zip.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private XmlReader Open(string path) => XmlReader.Create(Entry(path).Open(), new() { CloseInput = true });

    private XDocument Load(string path)
    {
        using var xml = Open(path);
        return XDocument.Load(xml);
    }

    private static IEnumerable<XElement> Elements(XDocument part, string name) =>
        part.Descendants().Where(element => element.Name.LocalName == name);

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(a => a.Name.LocalName == name)?.Value ?? "";
}
