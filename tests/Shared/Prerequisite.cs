namespace TrialMonitor.Tests;

/// <summary>Something a test needs from the machine. Without it the test skips, or fails where CI is set.</summary>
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
