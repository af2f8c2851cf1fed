using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ClosedXML.Excel;

namespace TrialMonitor.Tests.Tables;

/// <summary>
/// One small trial that can be saved as CSV, as a workbook, as an event log and as a plan, in many ways.
/// </summary>
internal static class SmallTrial
{
    public const int Id = 0;
    public const int Arm = 1;
    public const int Site = 2;
    public const int Age = 3;
    public const int Date = 4;
    public const int Change = 5;

    public const string PlanText = """
        trial: SMALL
        planned_patients: 40
        control: 0
        treatments: [{ name: 1 }]
        endpoints:
          - name: change
            range: [-5000, 5000]
        subgroups:
          - name: site
            levels: [Lyon, São Paulo]
          - name: age
            cuts: [50.5]
        schedule: { every_patients: 20, min_per_cell: 2 }
        table: { patient: id, arm: arm, time: date }

        """;

    public static readonly string[] TestArguments =
    [
        "--arm",
        "arm",
        "--treatment",
        "1",
        "--control",
        "0",
        "--subgroup",
        "site",
        "--outcome",
        "change",
        "--json",
    ];

    static SmallTrial() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// The product sets up decompression before its first use in a process. Here a test's own archives would come
    /// first.
    /// </summary>
    [ModuleInitializer]
    public static void StartAsTheProductDoes() =>
        RuntimeHelpers.RunClassConstructor(typeof(TrialMonitor.Tables.Archives).TypeHandle);

    /// <summary>The header, then 40 patients whose dates are out of order.</summary>
    public static List<string[]> Rows() =>
        [
            ["id", "arm", "site", "age", "date", "change"],
            .. Enumerable
                .Range(0, 40)
                .Select(i =>
                    new[]
                    {
                        $"{i + 1}",
                        $"{i % 2}",
                        i % 4 < 2 ? "Lyon" : "São Paulo",
                        Number(30 + (i * 17 % 43) + 0.5m),
                        new DateTime(2026, 1, 1)
                            .AddDays(i * 7 % 40 * 3)
                            .ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                        Number(i == 7 ? 1234.5m : ((i * 37 % 23) - 11) * 0.25m),
                    }
                ),
        ];

    public static List<string[]> Edit(this List<string[]> rows, int column, Func<string, string> change) =>
        [rows[0], .. rows.Skip(1).Select(row => row.Select((cell, c) => c == column ? change(cell) : cell).ToArray())];

    /// <summary>Adds a column at the right.</summary>
    public static List<string[]> With(this List<string[]> rows, string name, Func<string[], string> valueOf) =>
        [
            [.. rows[0], name],
            .. rows.Skip(1).Select(row => (string[])[.. row, valueOf(row)]),
        ];

    public static List<string[]> Set(this List<string[]> rows, int line, int column, string text)
    {
        rows[line - 1][column] = text;
        return rows;
    }

    public static List<string[]> Dates(this List<string[]> rows, string format) =>
        rows.Edit(Date, date =>
            DateTime.Parse(date, CultureInfo.InvariantCulture).ToString(format, CultureInfo.InvariantCulture)
        );

    public static List<string[]> Numbers(this List<string[]> rows, Func<decimal, string> spell) =>
        rows.Edit(Change, text => spell(decimal.Parse(text, CultureInfo.InvariantCulture)));

    public static string Number(decimal value, string format = "0.##") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Text(
        this IEnumerable<string[]> rows,
        string separator = ",",
        string lineEnd = "\n",
        bool quoteAll = false
    )
    {
        string Field(string cell) => quoteAll || cell.Contains(separator) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
        return string.Concat(rows.Select(row => string.Join(separator, row.Select(Field)) + lineEnd));
    }

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Marked(this string text, Encoding encoding) =>
        [.. encoding.Preamble, .. encoding.GetBytes(text)];

    public static byte[] Gzip(this byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    /// <param name="typed">Whether numbers and ISO dates are stored as such, and not as text.</param>
    public static byte[] Xlsx(this List<string[]> rows, bool typed = true, Action<IXLWorksheet>? then = null)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        foreach (var (r, row) in rows.Index())
        {
            foreach (var (c, text) in row.Index())
                sheet.Cell(r + 1, c + 1).Value = typed ? Typed(text) : text;
        }

        then?.Invoke(sheet);
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    private static XLCellValue Typed(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;
        if (DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date))
            return date;
        return text;
    }

    public static Task<CommandRun> Test(byte[] file, params string[] more) =>
        CommandRun.WithInput(file, ["test", "-", .. TestArguments, .. more]);

    public static async Task<CommandRun> Replay(byte[] file, byte[]? plan = null, params string[] more)
    {
        using var folder = new ScratchFolder();
        await File.WriteAllBytesAsync(folder.File("plan.yaml"), plan ?? PlanText.Utf8());
        return await CommandRun.WithInput(file, ["replay", "-", "--plan", folder.File("plan.yaml"), "--json", .. more]);
    }

    /// <summary>Asserts a refusal whose message holds each phrase.</summary>
    public static void Refused(this CommandRun run, params string[] phrases)
    {
        Assert.True(run.ExitCode == 2, $"Exit code {run.ExitCode}: {run.Error}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, run.Error));
    }
}
