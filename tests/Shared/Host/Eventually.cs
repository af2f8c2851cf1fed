using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TrialMonitor.Tests;

/// <summary>
/// Waits for something that another thread or process will do. The limit is generous, since only a failure waits it
/// out.
/// </summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        True(() => Task.FromResult(condition()), what);

    public static async Task True(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var start = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Limit, $"This never came true: {what}");
            await Task.Delay(25);
        }
    }
}
