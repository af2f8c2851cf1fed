using TrialMonitor.Live;

namespace TrialMonitor.Tests;

public class JsonDifferenceTests
{
    [Theory]
    [InlineData("""{"a":[{"u":0.41}]}""", """{"a":[{"u":0.4100000000001}]}""", null)]
    [InlineData("""{"a":[{"u":0.41}]}""", """{"a":[{"u":0.41000001}]}""", "$.a[0].u")]
    [InlineData("""{"lower":0}""", """{"lower":-1e-17}""", null)]
    [InlineData("""{"p":1e-15}""", """{"p":2e-15}""", "$.p")]
    [InlineData("""{"p":1e999}""", """{"p":0.5}""", "$.p")]
    [InlineData("""{"a":[1]}""", """{"a":[1,2]}""", "$.a")]
    [InlineData("""{"a":1}""", """{"b":1}""", "$.b")]
    [InlineData("""{"a":1,"b":2}""", """{"a":1}""", "$")]
    [InlineData("""{"a":""", """{"a":1}""", "$")]
    public void Only_the_last_digits_of_a_number_may_differ(string recorded, string recomputed, string? path) =>
        Assert.Equal(path, JsonDifference.Find(recorded, recomputed));
}
