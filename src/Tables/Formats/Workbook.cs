using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace TrialMonitor.Tables;

/// <summary>xlsx workbooks: the stored values, not their rounded display.</summary>
internal static class Workbook
{
    private const long MaxCells = 100_000_000;

    public static bool Begins(ReadOnlySpan<byte> head) => Archives.IsZip(head) || head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Table> Read(InputFile file, IReadOnlyCollection<string> wanted)
    {
        if (!Archives.IsZip(file.Head))
            throw new UnusableInputException(
                $"{file.Name}: this is an old xls workbook, or one with a password; save it as xlsx without a password"
            );
        try
        {
            var original = file.SeekableBytes();
            using var zip = new ZipArchive(original, ZipArchiveMode.Read, leaveOpen: true);
            Archives.Check(zip, file.Name, file.MaxExpandedBytes);
            var package = new WorkbookPackage(zip);
            var scans = package.ScanSheets();
            var stream = package.WithPlainSettings() ?? original;
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(
                stream,
                new() { FallbackEncoding = TextEncodings.Western, LeaveOpen = true }
            );
            var sheets = new List<Table>();
            do
            {
                var name = reader.ResultsCount == 1 ? file.Name : $"{file.Name}, sheet {Phrases.Quote(reader.Name)}";
                var scan = scans[reader.Name];
                var table = Grid.ToTable(name, "row", Rows(reader, name, scan), wanted);
                sheets.Add(
                    table with
                    {
                        Sheet = reader.Name,
                        HasOwnMissing = !HasNaAmongNumbers(table),
                        Notes = [.. table.Notes, .. HiddenRowNotes(table, scan)],
                    }
                );
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (UnusableInputException or OutOfMemoryException))
        {
            // The library reports damage through whatever exception it runs into.
            throw new UnusableInputException(
                $"{file.Name}: this archive is not an xlsx workbook, or it is damaged",
                error
            );
        }
    }

    /// <summary>Such a sheet began as a text file, in which NA meant missing.</summary>
    private static bool HasNaAmongNumbers(Table table) =>
        Enumerable
            .Range(0, table.Columns.Count)
            .Any(c => table.Rows.Any(row => row[c].Text == "NA") && table.Rows.Any(row => row[c].IsNumber));

    private static IEnumerable<string> HiddenRowNotes(Table table, SheetScan scan)
    {
        var hidden = table.Rows.Count(row => scan.HiddenRows.Contains(row.Line));
        if (hidden > 0)
            yield return $"{table.Name} hides {Phrases.Count(hidden, "row")}. Hidden rows count like the others; "
                + "leave them out with --where, or a plan's 'where'.";
    }

    private static List<Row> Rows(IExcelDataReader sheet, string name, SheetScan scan)
    {
        if ((long)sheet.RowCount * sheet.FieldCount > MaxCells)
            throw new UnusableInputException(
                $"{name}: the sheet spans more than {MaxCells} cells; save the table alone, or as CSV"
            );

        var merges = (sheet.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => (range.FromRow, range.FromColumn));
        var above = new (Cell Cell, int LastRow)[sheet.FieldCount];
        var cells = new Cell[sheet.FieldCount];
        var rows = new List<Row>();
        for (var r = 0; sheet.Read(); r++)
        {
            // Cells that are merged down a column store their value once, at the top.
            for (var c = 0; c < cells.Length; c++)
            {
                if (r > 0 && r <= above[c].LastRow)
                    cells[c] = above[c].Cell;
                else
                    cells[c] = scan.Cells.TryGetValue((r, c), out var scanned) ? scanned : CellOf(sheet.GetValue(c));
                if (merges.Count > 0 && merges[(r, c)].FirstOrDefault() is { } merge)
                    above[c] = (cells[c], merge.ToRow);
            }

            var last = Array.FindLastIndex(cells, cell => cell.Text != "");
            if (last >= 0)
                rows.Add(new Row(r + 1, cells[..(last + 1)]));
        }

        return rows;
    }

    private static Cell CellOf(object? value) =>
        value switch
        {
            null => Cell.Blank,
            double number => Cell.Of(number),
            DateTime time => Cell.Of(time),
            bool truth => Cell.Of(truth ? "TRUE" : "FALSE"),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };
}
