using System.Globalization;
using System.Xml;

namespace TrialMonitor.Tables;

/// <summary>
/// A pass over a worksheet's XML for the cells that ExcelDataReader gets wrong. It shows an error such as #DIV/0! and
/// a formula that was never calculated as blanks, and a boolean that is spelt "true" as false.
/// </summary>
internal sealed class SheetScan
{
    private const string Uncalculated = "#UNCALCULATED FORMULA";

    private int row = -1;
    private int column = -1;
    private string type = "";
    private string value = "";
    private bool hasFormula;

    public SheetScan(XmlReader xml)
    {
        var element = "";
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                Begin(xml);
            }
            else if (xml.NodeType == XmlNodeType.Text && element is "v" or "t")
            {
                value = xml.Value;
            }
            else if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "c")
            {
                EndCell();
            }
        }
    }

    /// <summary>The right content of those cells, by row and column from 0.</summary>
    public Dictionary<(int Row, int Column), Cell> Cells { get; } = [];

    /// <summary>The rows that are hidden or filtered out, numbered from 1.</summary>
    public HashSet<long> HiddenRows { get; } = [];

    private void Begin(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "row":
                row = xml.GetAttribute("r") is { } line ? int.Parse(line, CultureInfo.InvariantCulture) - 1 : row + 1;
                column = -1;
                if (WorkbookPackage.IsTrue(xml.GetAttribute("hidden")))
                    HiddenRows.Add(row + 1);
                break;
            case "c":
                column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                type = xml.GetAttribute("t") ?? "";
                hasFormula = false;
                value = "";
                break;
            case "f":
                hasFormula = true;
                break;
        }
    }

    private void EndCell()
    {
        // Only a formula whose result is text can really be empty.
        var isUncalculated = hasFormula && value == "" && type != "str";
        if (type == "e" || isUncalculated)
            Cells[(row, column)] = Cell.Of(value == "" ? Uncalculated : value) with { IsError = true };
        else if (type == "b" && WorkbookPackage.IsTrue(value))
            Cells[(row, column)] = Cell.Of("TRUE");
    }

    private static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;
}
