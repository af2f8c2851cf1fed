using System.Text;
using TrialMonitor.Tables;

namespace TrialMonitor.Tests.Tables;

/// <summary>The fixtures were written by R's haven, from the values that the first test lists.</summary>
public sealed class SasTransportTests
{
    [Theory]
    [InlineData("haven-v5.xpt", "VALUE")]
    [InlineData("haven-v8.xpt", "A_LONG_VARIABLE_NAME")]
    public void Reads_what_another_program_wrote(string fixture, string valueColumn)
    {
        var table = Read(Fixture(fixture));

        Assert.Equal(["ID", "SITE", valueColumn, "DAY", "STAMP"], table.Columns);
        Assert.Equal(
            [
                "A-1|Zürich|-118.625|1959-12-31|2026-03-09T09:30:15",
                "A-2||0.1|2024-02-29|",
                "A-3|Oslo|0||",
                "A-4|Oslo|1E-05|1960-01-01|",
                "A-5|Oslo||2026-03-04|",
                "A-6|Oslo||2026-04-03|",
            ],
            table.Rows.Select(row => string.Join('|', row.Cells.Select(cell => cell.Text)))
        );
    }

    [Theory]
    [InlineData("4110000000000000", "1")]
    [InlineData("C276A00000000000", "-118.625")]
    [InlineData("426400", "100")]
    [InlineData("4080", "0.5")]
    [InlineData("8000000000000000", "0")]
    [InlineData("2E00000000000000", "")]
    [InlineData("5F00000000000000", "")]
    [InlineData("410000", "")]
    [InlineData("5A00000000000000", "")]
    public void Reads_IBM_floats_of_any_length_and_the_special_missing_values(string hex, string expected) =>
        Assert.Equal(expected, SasValues.Read(Convert.FromHexString(hex), secondsPerUnit: null).Text);

    [Fact]
    public void A_second_data_set_is_not_taken_for_rows_of_the_first()
    {
        var first = Fixture("haven-v5.xpt");
        var second = Encoding.Latin1.GetBytes(
            Encoding.Latin1.GetString(first[240..]).Replace("SMALL", "OTHER").Replace("A-1", "B-1")
        );

        Assert.Contains("--sheet", Assert.Throws<UnusableInputException>(() => Read([.. first, .. second])).Message);
        Assert.Equal(6, Read([.. first, .. second], "small").Rows.Count);
        Assert.Equal("B-1", Read([.. first, .. second], "other").Rows[0][0].Text);
    }

    [Fact]
    public void A_file_that_is_cut_short_is_refused()
    {
        var whole = Fixture("haven-v5.xpt");
        for (var length = 24; length < whole.Length; length++)
            Assert.Throws<UnusableInputException>(() => Read(whole[..length]));
    }

    [Theory]
    [InlineData("haven-v5.xpt")]
    [InlineData("haven-v8.xpt")]
    public void Mutated_files_are_read_or_refused_without_a_large_allocation(string fixture)
    {
        var original = Fixture(fixture);
        var random = new Random(5);
        var refused = 0;
        byte[] extremes = [0, 0x7F, 0x80, 0xFF, (byte)'9', (byte)' '];
        for (var trial = 0; trial < 5000; trial++)
        {
            var bytes = original.ToArray();
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var start = random.Next(bytes.Length);
                bytes
                    .AsSpan(start, Math.Min(random.Next(1, 6), bytes.Length - start))
                    .Fill(trial % 2 == 0 ? (byte)random.Next(256) : extremes[random.Next(6)]);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Read(bytes));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
            Assert.True(error is null or UnusableInputException, $"Trial {trial}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 4500);
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Repository.File($"tests/Commands.Tests/Tables/Fixtures/{name}"));

    private static Table Read(byte[] bytes, string? sheet = null)
    {
        using var file = InputFile.Open("-", new MemoryStream(bytes));
        return TableReader.Read(file, sheet, wanted: []);
    }
}
