using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using TrialMonitor.Tables;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>Whatever the reader assumes, drops or suspects it says, with the option that changes it.</summary>
public sealed class AssumptionTests
{
    private static readonly Task<CommandRun> Clean = Test(Rows().Text().Utf8());

    [Fact]
    public async Task A_clean_file_draws_no_note()
    {
        var withBlanks = Rows().Set(2, Change, "NA").Set(3, Age, "NA").Set(4, Site, "");

        foreach (var file in new[] { Rows().Text().Utf8(), Rows().Xlsx(), withBlanks.Text().Utf8() })
        {
            Assert.Empty((await Test(file)).Notes());
            Assert.Empty((await Replay(file)).Notes());
        }
    }

    [Fact]
    public async Task Rows_are_taken_for_patients_with_a_note_unless_that_was_asked_for()
    {
        var file = Rows().Select(row => row[1..]).Text().Utf8();

        Assert.Contains("each row counts as a patient", Assert.Single((await Test(file)).Notes()));
        Assert.Empty((await Test(file, "--patient", "none")).Notes());
    }

    [Theory]
    [InlineData("Participant No.")]
    [InlineData("Kennung")]
    public async Task Visits_are_not_taken_for_patients_whatever_the_ids_are_called(string name)
    {
        var visits = Rows().Skip(1).SelectMany(row => new string[][] { [.. row[..Change], "3", "1"], [.. row, "2"] });
        var file = visits.Prepend([name, .. Rows()[0][1..], "visit"]).Text().Utf8();

        (await Test(file)).Refused($"'{name}'", "--where \"visit=2\"");
        var chosen = await Test(file, "--where", "visit=2");
        await AssertClean(chosen);
        Assert.Contains("--patient", Assert.Single(chosen.Notes()));
    }

    [Fact]
    public async Task A_patient_may_be_a_site_and_an_id()
    {
        var rows = Rows();
        for (var i = 0; i < 40; i++)
            rows.Set(i + 2, Id, $"{i / 4 * 2 + i % 2}");
        var file = rows.Text().Utf8();

        Assert.Contains("a patient is 'site' and 'id'", (await Test(file)).Error);
        (await Test(file, "--patient", "id")).Refused("--patient site --patient");
        await AssertClean(await Test(file));
        await AssertClean(await Test(file, "--patient", "site", "--patient", "id"));
        await AssertClean(await Replay(file, PlanText.Replace("patient: id", "patient: [site, id]").Utf8()));
    }

    [Fact]
    public async Task NA_is_missing_with_a_note_in_text_and_a_value_in_a_typed_format()
    {
        var rows = Rows().Edit(Site, site => site == "Lyon" ? "NA" : site);
        var json = JsonSerializer.SerializeToUtf8Bytes(rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary()));

        Assert.Contains("--not-missing \"site=NA\"", Assert.Single((await Test(rows.Text().Utf8())).Notes()));
        await AssertClean(await Test(rows.Text().Utf8(), "--not-missing", "site=NA"));
        await AssertClean(await Test(json));
        await AssertClean(await Test(rows.Xlsx()));
        await AssertClean(await Replay(rows.Text().Utf8(), PlanText.Replace("Lyon", "NA").Utf8()));
        Assert.Contains("'NA' was taken as missing", (await Test(rows.Set(2, Age, "NA").Xlsx())).Error);
    }

    [Fact]
    public async Task Codes_can_be_declared_for_subgroups_dates_arms_and_blocks()
    {
        var coded = Rows().Set(2, Site, "UNK").Set(3, Date, "9999-99-99").Set(4, Arm, "n/a").Set(5, Age, "-99.0");
        var blank = Rows().Set(2, Site, "").Set(3, Date, "").Set(4, Arm, "").Set(5, Age, "");
        var plan = PlanText
            .Replace("time: date", "time: date, missing: { site: UNK, date: [9999-99-99], arm: n/a, age: -99 }")
            .Utf8();

        Assert.Equal(
            (await Replay(blank.Text().Utf8(), plan)).Out,
            (await Replay(coded.Text().Utf8(), plan)).Succeeded().Out
        );
        var blocked = await Test(
            Rows().Edit(Age, age => age == "30.5" ? "?" : "A").Text().Utf8(),
            "--within",
            "age",
            "--missing",
            "age=?"
        );
        Assert.Equal(1, blocked.Result().Number("without_block"));
        Assert.Equal(1, blocked.Result().Number("rows", "left_out", "no_block"));
        Assert.Contains("nearest are 'site'", (await Test(Rows().Text().Utf8(), "--missing", "stie=UNK")).Error);
    }

    [Fact]
    public async Task An_unknown_level_is_named_and_once_declared_costs_only_its_factor()
    {
        var file = Rows().Set(2, Site, "UNK").Text().Utf8();
        var declared = await Replay(file, PlanText.Replace("São Paulo]", "São Paulo]\n    missing: [UNK]").Utf8());

        Assert.Contains("missing: [\"UNK\"]", Assert.Single((await Replay(file)).Notes()));
        Assert.Equal(39, declared.Result(0).Number("patients"));
        Assert.Equal(40, declared.Result(1).Number("patients"));
    }

    [Theory]
    [InlineData("-99 -96", "12 15.5 28 -99 -96")]
    [InlineData("999", "18 45 85 99 999")]
    [InlineData("9", "1 2 3 4 9")]
    [InlineData("-9", "0 40 100 -9")]
    [InlineData("88 99.9", "1.5 6.1 7.2 88 99.9")]
    [InlineData("", "5 6 7 8 9")]
    [InlineData("", "-120 -99 -40 30")]
    [InlineData("", "3 7 1234.5")]
    [InlineData("", "120 560 999 1100")]
    public void A_number_looks_like_a_code_only_if_it_is_spelt_like_one_and_lies_apart(string codes, string numbers) =>
        Assert.Equal(codes, string.Join(' ', CodeLikeNumbers.Among(numbers.Split(' '))));

    [Fact]
    public async Task Codes_in_outcomes_and_in_numeric_factors_draw_a_note()
    {
        var run = await Replay(Rows().Set(9, Change, "-999").Set(3, Age, "999").Text().Utf8());

        Assert.Collection(
            run.Notes(),
            note => Assert.Contains("--missing \"change=-999\"", note),
            note => Assert.Contains("--missing \"age=999\"", note)
        );
    }

    [Theory]
    [InlineData("2999-12-31")]
    [InlineData("31/12/9999")]
    [InlineData("1900-01-01")]
    [InlineData("2062-03-01")]
    public async Task A_date_far_from_the_rest_is_named_and_counts_as_undated(string date)
    {
        var run = await Replay(Rows().Set(3, Date, date).Text().Utf8());

        Assert.Contains($"'{date}' on line 3", run.Error);
        Assert.Equal((await Replay(Rows().Set(3, Date, "").Text().Utf8())).Out, run.Out);
    }

    [Theory]
    [InlineData("2026")]
    [InlineData("2026-03")]
    [InlineData("2026-03-UN")]
    [InlineData("2026---15")]
    [InlineData("UN-MAR-2026")]
    [InlineData("UNUNK2026")]
    [InlineData("03/2026")]
    [InlineData("March 2026")]
    public async Task A_partial_date_stops_the_run_unless_it_may_count_as_undated(string date)
    {
        var file = Rows().Set(3, Date, date).Text().Utf8();

        (await Replay(file)).Refused("line 3", "--partial-dates undated");
        var run = await Replay(file, null, "--partial-dates", "undated");
        Assert.Equal((await Replay(Rows().Set(3, Date, "").Text().Utf8())).Out, run.Succeeded().Out);
        Assert.Contains("partial dates count as undated: line 3", run.Error);
    }

    [Fact]
    public async Task A_mark_or_an_order_that_was_only_inferred_is_stated()
    {
        var numbers = Rows().Edit(Change, text => text.Replace('.', ',')).Set(2, Change, "1,234").Text(";").Utf8();

        Assert.Contains("'1,234' was read as 1.234", (await Test(numbers)).Error);
        Assert.Contains("with the day first", (await Replay(Rows().Edit(Date, _ => "03.04.2026").Text().Utf8())).Error);
    }

    [Theory]
    [InlineData("R")]
    [InlineData("G9")]
    public async Task Numbers_that_passed_through_single_precision_draw_a_note_whose_advice_restores_them(string format)
    {
        var exact = Rows().Numbers(value => Number(value * 0.4m + 15));
        var widened = exact
            .Numbers(value => ((double)(float)value).ToString(format, CultureInfo.InvariantCulture))
            .Text()
            .Utf8();
        var restored = await Test(widened, "--decimals", "1");

        Assert.Contains("--decimals 1", Assert.Single((await Test(widened)).Notes()));
        Assert.Empty(restored.Notes());
        Assert.Equal((await Test(exact.Text().Utf8())).Result().Number("p"), restored.Result().Number("p"));
        Assert.Empty((await Test(Rows().Numbers(value => Number(value / 7, "0.############")).Text().Utf8())).Notes());
    }

    [Fact]
    public async Task Zeros_on_a_form_that_was_never_saved_draw_a_note()
    {
        var rows = Rows().Numbers(value => value > 0 ? "1" : "0").Select(row => (string[])[.. row, "2"]).ToList();
        rows.Set(1, Change + 1, "visit_complete");
        Assert.Empty((await Test(rows.Text().Utf8())).Notes());

        var file = rows.Set(2, Change + 1, "0").Text().Utf8();
        Assert.Contains("--where visit_complete=2", Assert.Single((await Test(file)).Notes()));
        Assert.Empty((await Test(file, "--where", "visit_complete=2")).Notes());
    }

    [Theory]
    [InlineData(Id)]
    [InlineData(Arm)]
    [InlineData(Site)]
    [InlineData(Age)]
    [InlineData(Date)]
    public async Task An_error_cell_is_an_error_in_every_column_that_is_used(int column)
    {
        var book = Rows().Xlsx(then: sheet => sheet.Cell(5, column + 1).Value = XLError.NoValueAvailable);
        var name = Rows()[0][column];

        (await Replay(book)).Refused($"row 5, column '{name}'", "'#N/A' is a spreadsheet's error");
        (await Replay(Rows().Set(5, column, "#REF!").Text().Utf8())).Refused("line 5", "spreadsheet's error");
        (
            await Replay(book, PlanText.Replace("time: date", $"time: date, missing: {{ {name}: \"#N/A\" }}").Utf8())
        ).Succeeded();
    }

    [Fact]
    public async Task An_error_cell_in_a_column_that_is_not_used_does_no_harm() =>
        await AssertClean(
            await Test(Rows().Xlsx(then: sheet => sheet.Cell(5, Age + 1).Value = XLError.NoValueAvailable))
        );

    [Theory]
    [InlineData("1", 1462)]
    [InlineData("true", 1462)]
    [InlineData(" true ", 1462)]
    [InlineData("false", 0)]
    [InlineData("0", 0)]
    public async Task Every_spelling_of_the_1904_setting_is_honoured(string setting, int days)
    {
        var book = Rewrite(
            Rows().Xlsx(),
            "xl/workbook.xml",
            "<x:workbookPr ",
            $"<x:workbookPr date1904=\"{setting}\" "
        );
        var shifted = Rows()
            .Edit(Date, date => $"{DateTime.Parse(date, CultureInfo.InvariantCulture).AddDays(days):O}");

        Assert.Equal((await Replay(shifted.Text().Utf8())).Succeeded().Out, (await Replay(book)).Out);
    }

    [Fact]
    public async Task A_boolean_may_be_spelt_true_and_hidden_rows_are_mentioned()
    {
        var book = Rows()
            .Xlsx(then: sheet =>
            {
                foreach (var cell in sheet.Column(Site + 1).CellsUsed().Skip(1))
                    cell.Value = cell.GetText() != "Lyon";
                sheet.Row(7).Hide();
            });

        var run = await Test(Rewrite(book, "xl/worksheets/sheet1.xml", "t=\"b\"><x:v>1<", "t=\"b\"><x:v>true<"));

        await AssertClean(run);
        Assert.Contains("hides 1 row", Assert.Single(run.Notes()));
    }

    [Fact]
    public async Task A_where_in_a_plan_takes_a_list()
    {
        var file = Rows().Append(["41", "1", "Oslo", "50", "2026-01-01", "7"]).Text().Utf8();

        await AssertClean(
            await Replay(file, PlanText.Replace("time: date", "time: date, where: { site: [Lyon, São Paulo] }").Utf8())
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(9)]
    public async Task A_table_may_be_in_zlib_but_not_cut_short(int level)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = level }))
            zlib.Write(Rows().Text().Utf8());

        await AssertClean(await Test(packed.ToArray()));
        (await Test(packed.ToArray()[..^30])).Refused("cut short");
    }

    [Theory]
    [InlineData("<stata_dta><header><release>118", "Stata", "export delimited")]
    [InlineData("r\u0002\u0001\0", "Stata", "read_dta")]
    [InlineData("$FL2@(#) IBM SPSS STATISTICS", "SPSS", "read_sav")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060", "sas7bdat", "PROC EXPORT")]
    public async Task A_statistical_packages_own_format_is_named_with_the_way_to_convert_it(
        string head,
        string format,
        string way
    )
    {
        var file = Encoding.Latin1.GetBytes(head);

        (await Test(file)).Refused(format, way);
        (await Replay(file)).Refused(format, way);
    }

    private static async Task AssertClean(CommandRun run)
    {
        Assert.Equal(40, run.Result().Number("patients"));
        Assert.Equal((await Clean).Result().Number("p"), run.Result().Number("p"), 1e-12);
    }

    private static byte[] Rewrite(byte[] book, string part, string old, string replacement)
    {
        using var copy = new MemoryStream();
        copy.Write(book);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var entry = zip.GetEntry(part)!.Open();
            var xml = new StreamReader(entry).ReadToEnd();
            Assert.Contains(old, xml);
            entry.SetLength(0);
            entry.Write(xml.Replace(old, replacement).Utf8());
        }

        return copy.ToArray();
    }
}
