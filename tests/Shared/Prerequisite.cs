namespace TrialMonitor.Tests;

/// <summary>Something a test needs from the machine. Its absence skips the test, except in CI, where it fails.</summary>
internal static class Prerequisite
{
    public static void Require(bool present, string whatIsMissing)
    {
        if (present)
            return;
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
            Assert.Fail(whatIsMissing);
        Assert.Skip(whatIsMissing);
    }
}
