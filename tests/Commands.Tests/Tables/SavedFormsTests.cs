using System.Globalization;
using System.Text;
using System.Text.Json;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>However a file was saved, it gives the clean file's result.</summary>
public sealed class SavedFormsTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> TextForms = new()
    {
        ["UTF-8 with a mark"] = text => text.Marked(Encoding.UTF8),
        ["UTF-16 with a mark"] = text => text.Marked(Encoding.Unicode),
        ["UTF-16, big-endian, with a mark"] = text => text.Marked(Encoding.BigEndianUnicode),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32 with a mark"] = text => text.Marked(Encoding.UTF32),
        ["CRLF"] = text => text.ReplaceLineEndings("\r\n").Utf8(),
        ["CR"] = text => text.ReplaceLineEndings("\r").Utf8(),
        ["no last line end"] = text => text.TrimEnd().Utf8(),
        ["blank lines"] = text => ("\n" + text.ReplaceLineEndings("\n  \n\n")).Utf8(),
        ["trailing spaces"] = text => text.ReplaceLineEndings(" \n").Utf8(),
        ["gzip"] = text => text.Utf8().Gzip(),
        ["gzip of UTF-16"] = text => text.Marked(Encoding.Unicode).Gzip(),
    };

    private static readonly Dictionary<string, Func<List<string[]>, List<string[]>>> CellForms = new()
    {
        ["as it is"] = rows => rows,
        ["title rows"] = rows =>
            [
                ["Trial SMALL, arm and site"],
                ["Exported", "2026-06-01"],
                [],
                .. rows,
            ],
        ["a header of two rows"] = rows =>
            [
                ["Patient", "", "Baseline", "", "Week 12", ""],
                .. rows,
            ],
        ["blank rows"] = rows => [.. rows[..5], [], ["", "", "", "", "", ""], .. rows[5..], ["", "", "", "", "", ""]],
        ["an empty first column"] = rows => [.. rows.Select(row => (string[])["", .. row])],
        ["columns reversed"] = rows => [.. rows.Select(row => row.Reverse().ToArray())],
        ["padding"] = rows => [.. rows.Select(row => row.Select(cell => $" {cell}\u00A0").ToArray())],
        ["a header in capitals"] = rows =>
            [
                [.. rows[0].Select(name => name.ToUpperInvariant())],
                .. rows[1..],
            ],
        ["a label in capitals"] = rows => rows.Set(2, Site, "LYON").Set(4, Site, "SÃO PAULO"),
        ["a label with a separate accent and a no-break space"] = rows => rows.Set(4, Site, "Sa\u0303o\u00A0Paulo"),
        ["1.0 for the arm 1"] = rows => rows.Edit(Arm, arm => arm + ".0").Edit(Id, id => id + ".0"),
        ["1,0 for the arm 1"] = rows => rows.Edit(Arm, arm => arm + ",0"),
        ["1.000E+00 for the arm 1"] = rows => rows.Edit(Arm, arm => arm + ".000E+00"),
        ["decimal commas"] = rows =>
            rows.Edit(Change, text => text.Replace('.', ',')).Edit(Age, text => text.Replace('.', ',')),
        ["thousands commas"] = rows => rows.Numbers(value => Number(value, "#,0.00")),
        ["thousands points"] = rows =>
            rows.Numbers(value =>
                value.ToString("N2", new NumberFormatInfo { NumberGroupSeparator = ".", NumberDecimalSeparator = "," })
            ),
        ["thousands spaces"] = rows =>
            rows.Numbers(value => Number(value, "#,0.00").Replace(',', '\u202F').Replace('.', ',')),
        ["the Unicode minus"] = rows => rows.Edit(Change, text => text.Replace('-', '−')),
        ["plus signs and no leading zero"] = rows => rows.Numbers(value => Number(value, "+#.00;-#.00")),
        ["scientific notation"] = rows => rows.Numbers(value => Number(value, "0.0000E+00")),
        ["dates, day first"] = rows => rows.Dates("dd/MM/yyyy"),
        ["dates, month first"] = rows => rows.Dates("M/d/yyyy"),
        ["dates, month first, short year and a time"] = rows => rows.Dates("M/d/yy h:mm tt"),
        ["dates with dots"] = rows => rows.Dates("dd.MM.yyyy"),
        ["dates, year first"] = rows => rows.Dates("yyyy/MM/dd"),
        ["dates without separators"] = rows => rows.Dates("yyyyMMdd"),
        ["dates of SAS"] = rows => rows.Dates("ddMMMyyyy:HH:mm:ss").Edit(Date, date => date.ToUpperInvariant()),
        ["dates of Excel"] = rows => rows.Dates("d-MMM-yy"),
        ["dates in words"] = rows => rows.Dates("MMMM d, yyyy"),
        ["times with an offset"] = rows => rows.Dates("yyyy-MM-dd'T05:30:00+0530'"),
    };

    private static readonly Dictionary<string, Func<byte[]>> OtherTables = new()
    {
        ["Windows-1252"] = () => Rows().Text().Marked(Encoding.GetEncoding(1252)),
        ["tabs in UTF-16"] = () => Rows().Text("\t", "\r\n").Marked(Encoding.Unicode),
        ["bars"] = () => Rows().Text("|").Utf8(),
        ["a sep= line"] = () => ("sep=~\r\n" + Rows().Text("~")).Utf8(),
        ["every field quoted"] = () => Rows().Text(quoteAll: true).Utf8(),
        ["spaces before quotes"] = () => Rows().Text(", ", quoteAll: true).Utf8(),
        ["a separator ending each row"] = () => Rows().Text(lineEnd: ",\n").Utf8(),
        ["inch marks in another column"] = () => Rows().Select(row => (string[])[.. row, "5'10\""]).Text().Utf8(),
        ["line breaks in another column"] = () => Rows().Select(row => (string[])[.. row, "a \"b\",\nc"]).Text().Utf8(),
        ["JSON Lines"] = () => string.Join('\n', Objects().Select(row => JsonSerializer.Serialize(row))).Utf8(),
        ["a JSON array"] = () => JsonSerializer.SerializeToUtf8Bytes(Objects()),
        ["Dataset-JSON"] = () =>
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    datasetJSONVersion = "1.1.0",
                    records = 40,
                    columns = Columns(),
                    rows = Rows()[1..],
                }
            ),
        ["Dataset-JSON in lines"] = () =>
            string.Join(
                    '\n',
                    Rows()[1..]
                        .Select(row => JsonSerializer.Serialize(row))
                        .Prepend(
                            JsonSerializer.Serialize(
                                new
                                {
                                    datasetJSONVersion = "1.1.0",
                                    records = 40,
                                    columns = Columns(),
                                }
                            )
                        )
                )
                .Utf8(),
        ["a workbook that opens with notes"] = () =>
            Rows().Xlsx(then: sheet => sheet.Workbook.AddWorksheet("Notes", 1).Cell(1, 1).Value = "arm"),
        ["a workbook that shows rounded values"] = () =>
            Rows().Xlsx(then: sheet => sheet.Column(Change + 1).Style.NumberFormat.Format = "0"),
        ["a workbook with merged cells"] = () =>
            Rows().Xlsx(then: sheet => sheet.Range(2, Site + 1, 3, Site + 1).Merge()),
        ["a workbook in gzip"] = () => Rows().Xlsx().Gzip(),
    };

    private static readonly Dictionary<string, Func<string, string>> LogForms = new()
    {
        ["labels padded and in capitals"] = log =>
            log.Replace("\"Lyon\"", "\" LYON \"").Replace("\"outcome\"", "\"Outcome\""),
        ["1.0 for the arm 1"] = log => log.Replace("\"arm\":1", "\"arm\":1.0"),
        ["the Unicode minus"] = log => log.Replace("\"change\":\"-", "\"change\":\"−"),
        ["scientific notation"] = log => log.Replace("\"1234.5\"", "1.2345e3"),
        ["times with an offset"] = log => log.Replace("T00:00:00Z", " 01:00:00+01:00"),
    };

    private static readonly Dictionary<string, Func<string, byte[]>> PlanForms = new()
    {
        ["Windows-1252"] = plan => plan.Marked(Encoding.GetEncoding(1252)),
        ["title lines"] = plan => ("# Trial SMALL\n---\n" + plan).Utf8(),
        ["padded labels"] = plan => plan.Replace("Lyon", "\" Lyon \"").Utf8(),
        ["the Unicode minus"] = plan => plan.Replace("-5000", "−5000").Utf8(),
        ["scientific notation"] = plan => plan.Replace("5000", "5e3").Utf8(),
    };

    private static readonly Task<CommandRun> CleanTest = Test(Rows().Text().Utf8());
    private static readonly Task<CommandRun> CleanReplay = Replay(Rows().Text().Utf8());

    public static TheoryData<string> Texts => [.. TextForms.Keys];
    public static TheoryData<string> Cells => [.. CellForms.Keys];
    public static TheoryData<string> Tables => [.. OtherTables.Keys];
    public static TheoryData<string> Logs => [.. LogForms.Keys];
    public static TheoryData<string> Plans => [.. PlanForms.Keys];

    [Fact]
    public async Task The_clean_file_gives_the_U_of_a_brute_force_count()
    {
        decimal[] Cell(string site, string arm) =>
            [
                .. Rows()
                    .Where(row => row[Site] == site && row[Arm] == arm)
                    .Select(row => decimal.Parse(row[Change], CultureInfo.InvariantCulture)),
            ];
        var signs =
            from a in Cell("Lyon", "1")
            from b in Cell("Lyon", "0")
            from c in Cell("São Paulo", "1")
            from d in Cell("São Paulo", "0")
            select (1 + Math.Sign(c - d - (a - b))) / 2.0;

        var summary = (await CleanReplay).Succeeded().JsonLines[^1];
        Assert.Equal(40, summary.GetProperty("accepted").GetInt32());
        Assert.Equal(
            signs.Average(),
            summary.GetProperty("analyses")[0].GetProperty("pairs")[0].GetProperty("u").GetDouble(),
            1e-12
        );
        Assert.Equal(
            signs.Average(),
            (await CleanTest).Succeeded().JsonLines[0].GetProperty("pairs")[0].GetProperty("u").GetDouble(),
            1e-12
        );
    }

    [Theory, MemberData(nameof(Texts))]
    public async Task A_csv_a_log_and_a_plan_may_be_saved_in_any_form_of_text(string form)
    {
        await AssertTable(TextForms[form](Rows().Text()));
        await AssertReplay(Replay(TextForms[form](Log())));
        await AssertReplay(Replay(Rows().Text().Utf8(), TextForms[form](PlanText)));
    }

    [Theory, MemberData(nameof(Cells))]
    public async Task Cells_may_be_spelt_in_any_way_in_a_csv_or_a_workbook(string form)
    {
        var rows = CellForms[form](Rows());
        await AssertTable(rows.Text().Utf8());
        await AssertTable(rows.Text(";").Utf8());
        await AssertTable(rows.Xlsx(typed: true));
        await AssertTable(rows.Xlsx(typed: false));
    }

    [Theory, MemberData(nameof(Tables))]
    public Task A_table_may_have_any_format_and_layout(string form) => AssertTable(OtherTables[form]());

    [Theory, MemberData(nameof(Logs))]
    public Task A_logs_values_may_be_spelt_in_other_ways(string form) =>
        AssertReplay(Replay(LogForms[form](Log()).Utf8()));

    [Theory, MemberData(nameof(Plans))]
    public Task A_plans_values_may_be_spelt_in_other_ways(string form) =>
        AssertReplay(Replay(Rows().Text().Utf8(), PlanForms[form](PlanText)));

    [Fact]
    public async Task A_log_in_a_code_page_needs_its_name_and_without_it_loses_no_event_silently()
    {
        var log = Log().Marked(Encoding.GetEncoding(1252));

        await AssertReplay(Replay(log, null, "--encoding", "cp1252"));
        Assert.Equal(20, (await Replay(log)).Lines.Count(line => line.Contains("not valid UTF-8")));
    }

    [Fact]
    public async Task A_decimal_comma_in_a_log_or_a_plan_is_named()
    {
        Assert.Contains(
            "'outcomes.change' is not a number",
            (await Replay(Log().Replace("1234.5", "1234,5").Utf8())).Out
        );
        (await Replay(Log().Utf8(), PlanText.Replace("50.5", "\"50,5\"").Utf8())).Refused("line 12", "decimal point");
    }

    [Fact]
    public async Task A_log_is_still_a_log_when_its_first_lines_are_malformed()
    {
        var summary = (await Replay(("id,arm\n{\"id\":\n" + Log()).Utf8())).Succeeded().JsonLines[^1];

        Assert.Equal((40, 2), (summary.GetProperty("accepted").GetInt32(), summary.GetProperty("rejected").GetInt32()));
        (await Test(Log().Utf8())).Refused("not a table", "replay");
    }

    private static async Task AssertTable(byte[] file)
    {
        Assert.Equal((await CleanTest).Out, (await Test(file)).Succeeded().Out);
        await AssertReplay(Replay(file));
    }

    private static async Task AssertReplay(Task<CommandRun> replay) =>
        Assert.Equal((await CleanReplay).Out, (await replay).Succeeded().Out);

    private static List<Dictionary<string, string>> Objects() =>
        [.. Rows().Skip(1).Select(row => Rows()[0].Zip(row).ToDictionary())];

    private static object[] Columns() =>
        [.. Rows()[0].Select(name => new { name, dataType = name == "change" ? "decimal" : "string" })];

    private static string Log() =>
        string.Concat(
            Rows()
                .Skip(1)
                .OrderBy(row => row[Date], StringComparer.Ordinal)
                .Select(row =>
                    $$"""{"id":"e{{row[Id]}}","type":"outcome","patient":"{{row[Id]}}","""
                    + $$""" "time":"{{row[Date]}}T00:00:00Z","arm":{{row[Arm]}},"""
                    + $$$""" "baseline":{"site":"{{{row[Site]}}}","age":{{{row[Age]}}}},"""
                    + $$$""" "outcomes":{"change":"{{{row[Change]}}}"}}"""
                    + "\n"
                )
        );
}
