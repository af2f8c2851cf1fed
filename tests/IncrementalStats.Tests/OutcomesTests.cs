using System.Globalization;

namespace TrialMonitor.Tests;

public sealed class OutcomesTests
{
    [Theory]
    [InlineData("0.3", 1, 3)]
    [InlineData("+.5", 0, 0)]
    [InlineData("1.5", 0, 2)]
    [InlineData("-2.5", 0, -2)]
    [InlineData("2.500000000000000000000000000000000000001", 0, 3)]
    [InlineData("12.", 2, 1200)]
    [InlineData("1.25E+3", 0, 1250)]
    [InlineData("6e-1", 0, 1)]
    [InlineData("6e-2", 0, 0)]
    [InlineData("1250", -2, 12)]
    [InlineData("0e99999999999999999999999", 9, 0)]
    [InlineData("7e-99999999999999999999999", 9, 0)]
    [InlineData("0000000000000000000000001", 0, 1)]
    [InlineData("-999999999.999999999", 9, -999_999_999_999_999_999)]
    public void Text_is_rounded_once_and_half_to_even(string text, int decimals, long expected)
    {
        Assert.True(Outcomes.TryScale(text, decimals, out var scaled));
        Assert.Equal(expected, scaled);
    }

    [Fact]
    public void Anything_but_a_number_of_18_digits_is_refused() =>
        Assert.All(
            [
                "",
                "-",
                ".",
                "e5",
                "1e",
                "1e+",
                "1.2.3",
                "1,5",
                " 1",
                "1 ",
                "--1",
                "NaN",
                "0x10",
                "٣",
                "1e18",
                "999999999999999999.5",
                "1e99999999999",
            ],
            text => Assert.False(Outcomes.TryScale(text, 0, out _), text)
        );

    [Fact]
    public void Scaling_agrees_with_decimal_arithmetic()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var value = new decimal(random.Next(), 0, 0, random.Next(2) == 0, (byte)random.Next(12));
            var decimals = random.Next(9);
            var text = value.ToString(i % 2 == 0 ? "G" : "E12", CultureInfo.InvariantCulture);
            Assert.True(Outcomes.TryScale(text, decimals, out var scaled));
            Assert.Equal(Math.Round(value * (decimal)Math.Pow(10, decimals), MidpointRounding.ToEven), scaled);
        }
    }
}
