using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using TrialMonitor.Tables;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>What cannot be read without a guess is refused, with its place and the way out.</summary>
public sealed class DoubtTests
{
    [Theory]
    [InlineData("<0.5")]
    [InlineData("ND")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("12 mg")]
    [InlineData("5%")]
    [InlineData("(1.5)")]
    [InlineData("1.5-")]
    [InlineData("1,23,456")]
    [InlineData("2026-03-04")]
    public async Task An_outcome_that_is_not_a_number_is_never_dropped_or_converted(string text)
    {
        var rows = Rows().Set(5, Change, text);

        (await Test(rows.Text().Utf8())).Refused("line 5, column 'change'", $"'{text}'", "--missing", "--values");
        (await Replay(rows.Xlsx(typed: false))).Refused("row 5, column 'change'", $"'{text}'");
    }

    [Fact]
    public async Task Such_an_outcome_can_be_declared_missing_or_given_a_value()
    {
        var censored = Rows().Set(5, Change, "<0.5").Text().Utf8();

        Assert.Equal(
            (await Test(Rows().Set(5, Change, "").Text().Utf8())).Out,
            (await Test(censored, "--missing", "<0.5")).Succeeded().Out
        );
        Assert.Equal(
            (await Test(Rows().Set(5, Change, "0.25").Text().Utf8())).Out,
            (await Test(censored, "--values", "<0.5=0.25")).Succeeded().Out
        );
    }

    [Fact]
    public async Task A_spreadsheet_error_or_an_uncalculated_formula_is_not_a_missing_value()
    {
        (await Test(Rows().Xlsx(then: sheet => sheet.Cell(5, Change + 1).Value = XLError.DivisionByZero))).Refused(
            "row 5",
            "#DIV/0!"
        );
        (await Test(Rows().Xlsx(then: sheet => sheet.Cell(5, Change + 1).Clear().FormulaA1 = "D5-50"))).Refused(
            "row 5",
            "UNCALCULATED"
        );
    }

    [Theory]
    [InlineData("a;x\n1;1,234\n1;7", null)]
    [InlineData("a;x\n1;1.234\n1;7", null)]
    [InlineData("a,x\n1.5,\"1,234\"\n1,7", null)]
    [InlineData("a;x\n1;1,234\n1;2.5", null)]
    [InlineData("a;x\n1;1.234\n1;2,5", null)]
    [InlineData("a;x\n1,5;1.234\n1;7", null)]
    [InlineData("a,x\n1,1.234\n1,7", "1.234")]
    [InlineData("a;x\n1.5;1.234\n1;7", "1.234")]
    [InlineData("a;x\n1;1,234\n1;2,5", "1.234")]
    [InlineData("a;x\n1,5;1,234\n1;7", "1.234")]
    [InlineData("a;x\n1;0,234\n1;7", "0.234")]
    [InlineData("a;x\n1;1,234\n1;2,000.5", "1234")]
    [InlineData("a;x\n1;1.234\n1;2.000,5", "1234")]
    public void Three_digits_after_a_mark_are_settled_only_by_evidence(string text, string? expected)
    {
        var table = Read(text);
        var numbers = new NumberColumn(new Column(table, 1), given: null);

        if (expected is null)
            Assert.Matches(
                "line 2, column 'x'.*--decimal-mark",
                Assert.Throws<UnusableInputException>(() => numbers.Read(table.Rows[0])).Message
            );
        else
            Assert.Equal(expected, numbers.Read(table.Rows[0]));
    }

    [Theory]
    [InlineData("point", "1234")]
    [InlineData("comma", "1.234")]
    public async Task The_decimal_mark_settles_a_number(string mark, string meaning)
    {
        byte[] With(string text) => Rows().Numbers(value => Number(value, "0")).Set(5, Change, text).Text().Utf8();

        Assert.Equal(
            (await Test(With(meaning))).Out,
            (await Test(With("1,234"), "--decimal-mark", mark)).Succeeded().Out
        );
    }

    [Fact]
    public async Task The_decimal_mark_touches_neither_a_stored_number_nor_a_column_of_decimal_points()
    {
        var book = Rows().Numbers(value => Number(value, "0")).Set(5, Change, "1.234").Xlsx();
        var points = Rows().Set(5, Change, "1.234").Text().Utf8();

        foreach (var file in new[] { book, points })
            Assert.Equal((await Test(file)).Out, (await Test(file, "--decimal-mark", "comma")).Succeeded().Out);
    }

    [Fact]
    public async Task A_label_with_a_decimal_comma_is_the_same_label()
    {
        byte[] Doses(string low) => Rows().Edit(Site, site => site == "Lyon" ? low : "5").Text(";").Utf8();

        Assert.Equal((await Test(Doses("2.5"))).Out, (await Test(Doses("2,5"))).Succeeded().Out);
    }

    [Fact]
    public async Task An_id_that_a_spreadsheet_rounded_is_refused() =>
        (await Test(Rows().Set(3, Id, "1.23457E+11").Text().Utf8())).Refused("line 3, column 'id'", "rounded");

    [Fact]
    public async Task A_remark_below_the_table_is_named_and_counted()
    {
        var run = (await Test((Rows().Text() + "Exported on Monday\n").Utf8())).Succeeded();

        Assert.Contains("line 42", run.Error);
        Assert.Contains("\"read\":41,\"used\":40", run.Out);
    }

    [Theory]
    [InlineData("dmy", "2026-04-03")]
    [InlineData("mdy", "2026-03-04")]
    public async Task A_date_that_reads_both_ways_needs_the_order(string order, string meaning)
    {
        var file = Rows().Edit(Date, _ => "03/04/2026").Text().Utf8();
        var expected = (await Replay(Rows().Edit(Date, _ => meaning).Text().Utf8())).Out;
        var otherOrderInPlan = PlanText
            .Replace("time: date", $"time: date, date_order: {(order == "dmy" ? "mdy" : "dmy")}")
            .Utf8();

        (await Replay(file)).Refused("column 'date'", "'03/04/2026'", "--date-order");
        Assert.Equal(
            expected,
            (await Replay(file, PlanText.Replace("time: date", $"time: date, date_order: {order}").Utf8()))
                .Succeeded()
                .Out
        );
        Assert.Equal(expected, (await Replay(file, otherOrderInPlan, "--date-order", order)).Succeeded().Out);
    }

    [Theory]
    [InlineData("46090", "count days")]
    [InlineData("2026-03", "whole date")]
    [InlineData("2026-02-30", "whole date")]
    [InlineData("26/03/04", "--date-order")]
    public async Task What_is_not_surely_a_date_is_refused(string text, string phrase) =>
        (await Replay(Rows().Set(3, Date, text).Text().Utf8())).Refused("line 3, column 'date'", phrase);

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("windows-1250", "Łódź")]
    [InlineData("shift_jis", "東京")]
    public async Task A_code_page_that_is_not_Western_needs_its_name(string encoding, string site)
    {
        var text = Rows().Edit(Site, name => name == "Lyon" ? name : site).Text();
        var file = Encoding.GetEncoding(encoding).GetBytes(text);

        (await Test(file)).Refused("column 'site'", "--encoding");
        Assert.Equal((await Test(text.Utf8())).Out, (await Test(file, "--encoding", encoding)).Succeeded().Out);
    }

    [Fact]
    public async Task A_guessed_code_page_is_announced() =>
        Assert.Contains(
            "Windows-1252",
            (await Test(Rows().Text().Marked(Encoding.GetEncoding(1252)))).Succeeded().Error
        );

    [Theory]
    [InlineData("41,1,Lyon,50,2026-01-01,1,5\n", "line 42", "7 fields")]
    [InlineData("41,1,Lyon,50,5,2026-01-01,\n", "line 42", "7 fields")]
    [InlineData("41,1,Lyon,50", "line 42", "cut short")]
    [InlineData("41,1,\"Lyon,50,2026-01-01,1\n", "line 42", "never closes")]
    [InlineData("41,1,\"Lyon,50,2026-01-01,1\n42,1,\"Lyon\",50,2026-01-01,1\n", "line 42", "quote")]
    public async Task A_row_whose_fields_have_slipped_is_refused(string row, string place, string cause) =>
        (await Test((Rows().Text() + row).Utf8())).Refused(place, cause);

    [Fact]
    public async Task Two_sheets_that_both_fit_need_a_choice()
    {
        var book = Rows().Xlsx(then: sheet => sheet.CopyTo("Older").Row(2).Delete());

        (await Test(book)).Refused("'Data', 'Older'", "--sheet");
        (await Test(book, "--sheet", "Newer")).Refused("no sheet 'Newer'");
        Assert.Equal(
            39,
            (await Test(book, "--sheet", "older")).Succeeded().JsonLines[0].GetProperty("patients").GetInt32()
        );
    }

    [Fact]
    public async Task A_column_that_is_named_twice_is_refused() =>
        (await Test(Rows().Set(1, Age, "change").Text().Utf8())).Refused("columns 4 and 6", "'change'");

    [Fact]
    public async Task An_archive_is_refused_past_the_limit_or_when_cut_short()
    {
        var padded = (Rows().Text() + new string('\n', 2 << 20)).Utf8().Gzip();
        using var book = new MemoryStream();
        book.Write(Rows().Xlsx());
        using (var zip = new ZipArchive(book, ZipArchiveMode.Update, leaveOpen: true))
            zip.CreateEntry("padding").Open().Write(new byte[2 << 20]);

        (await Test(padded, "--max-expanded-mib", "1")).Refused("limit of 1 MiB", "--max-expanded-mib");
        (await Test(book.ToArray(), "--max-expanded-mib", "1")).Refused("limit of 1 MiB");
        (await Test(padded, "--max-expanded-mib", "3")).Succeeded();
        (await Test(padded[..^40])).Refused("cut short");
        (await Test(Rows().Xlsx()[..2000])).Refused("damaged");
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("id,arm,site,change\n", "no rows")]
    [InlineData("\0\0\0\0\0\0\0\0\u0001\u0002", "not a table")]
    [InlineData("{\"arm\":1}\n{\"arm\":", "line 2")]
    [InlineData(
        """{"datasetJSONVersion":"1.1","records":2,"columns":[{"name":"arm"}],"rows":[[1]]}""",
        "promises 2 rows"
    )]
    [InlineData("""{"datasetJSONVersion":"1.1","columns":[{"name":"arm"}],"rows":[[1,2]]}""", "row 1")]
    [InlineData("""{"datasetJSONVersion":"1.0.0","clinicalData":{}}""", "version 1.0")]
    public async Task A_file_that_holds_no_whole_table_says_so(string text, string phrase) =>
        (await Test(text.Utf8())).Refused(phrase);

    [Fact]
    public async Task An_empty_export_is_refused_where_an_empty_log_is_not()
    {
        using var folder = new ScratchFolder();
        var plan = folder.Write("plan.yaml", PlanText);

        (await CommandRun.Of("replay", folder.Write("export.csv", ""), "--plan", plan)).Refused("empty");
        (await CommandRun.Of("replay", folder.Write("events.jsonl", ""), "--plan", plan)).Succeeded();
    }

    [Fact]
    public async Task A_files_control_characters_never_reach_the_terminal()
    {
        var rows = Rows().Edit(Site, site => site + "\u001b[2J").Set(2, Arm, "\u001b[31m");
        var shown = await CommandRun.WithInput(rows.Text().Utf8(), ["test", "-", .. TestArguments[..^1]]);
        var refused = await Test(rows.Set(5, Change, "\u001b[2J").Text().Utf8());

        Assert.DoesNotContain('\u001b', shown.Succeeded().Out + shown.Error + refused.Error);
    }

    [Fact]
    public async Task A_mutated_table_is_read_or_refused_and_never_crashes_a_command()
    {
        var rows = Rows()[..13];
        var objects = rows.Skip(1)
            .Select(row => System.Text.Json.JsonSerializer.Serialize(rows[0].Zip(row).ToDictionary()));
        byte[][] files =
        [
            rows.Text().Utf8(),
            rows.Dates("d/M/yyyy").Text(";").Utf8(),
            string.Join('\n', objects).Utf8(),
            rows.Xlsx(),
        ];
        var random = new Random(6);
        var likely = "\",;.-e09\n\r {}[]\\/:"u8.ToArray();
        for (var trial = 0; trial < 400; trial++)
        {
            var file = files[trial % files.Length].ToArray();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                file[random.Next(file.Length)] =
                    random.Next(4) == 0 ? (byte)random.Next(256) : likely[random.Next(likely.Length)];

            CommandRun[] runs = [await Test(file), await Replay(file), await CommandRun.WithInput(file, "init", "-")];
            Assert.All(runs, run => Assert.True(run.ExitCode is 0 or 2, $"Trial {trial}: {run.Error}"));
        }
    }

    private static Table Read(string text)
    {
        using var file = InputFile.Open("-", new MemoryStream(text.Utf8()));
        return TableReader.Read(file, sheet: null, wanted: []);
    }
}
