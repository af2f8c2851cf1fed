using System.Diagnostics;
using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>
/// A recorded look must recompute to the same bits on another machine, so this test reruns itself as one.
/// </summary>
public sealed class PortabilityTests
{
    private const string ChildOutput = "INCREMENTALSTATS_CHILD_OUTPUT";

    private static readonly Lazy<string> Results = new(Compute);

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "1")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "7")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    public async Task Results_do_not_depend_on_threads_or_vector_instructions(string variable, string value)
    {
        using var folder = new ScratchFolder();
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(PortabilityTests).Assembly.Location, "-method", $"*.{nameof(Results_repeat)}"]
        )
        {
            Environment = { [variable] = value, [ChildOutput] = folder.File("results.json") },
            RedirectStandardOutput = true,
        };
        using var child = Process.Start(start)!;
        var log = await child.StandardOutput.ReadToEndAsync();
        await child.WaitForExitAsync();

        Assert.True(child.ExitCode == 0, log);
        Assert.Equal(Results.Value, await File.ReadAllTextAsync(folder.File("results.json")));
    }

    [Fact]
    public void Results_repeat()
    {
        Assert.Equal(Results.Value, Compute());
        if (Environment.GetEnvironmentVariable(ChildOutput) is { } path)
            File.WriteAllText(path, Results.Value);
    }

    private static string Compute()
    {
        var results = new List<object>();
        foreach (
            var (strata, perCell, scale) in new[]
            {
                (3, 600, Scale.Additive),
                (2, 400, Scale.Ratio),
                (11, 20, Scale.Additive),
            }
        )
        {
            var sample = Samples.Continuous(strata, perCell, seed: 1, scale);
            var boundary = new SpendingBoundary();
            for (var look = 1; look <= 3; look++)
            {
                sample.Add(look % strata, Arm.Treated, 10_000_000_000 + look);
                var result = sample.Test();
                results.AddRange(result, sample.Describe(result), result.LogEValue(0.2), result.Simulate(200, look));
                results.Add(boundary.Next(result.Strata, 0.01 * look));
            }
        }
        var random = new Random(1);
        Patient[] patients =
        [
            .. Enumerable
                .Range(0, 900)
                .Select(i => new Patient(i % 3, (Arm)random.Next(2), random.Next(60), $"{i / 200}", i % 4 > 0)),
        ];
        results.AddRange(
            Samples.Of(patients).Test(),
            Samples.ScoreTest(patients, Scale.Odds),
            Samples.ScoreTest(patients, Scale.Hazard)
        );
        var information = new InformationBoundary();
        for (var look = 1; look <= 3; look++)
            results.Add(information.Next([new(0, look, look), new(1, look * look, look), new(2, 5, 5)], 0.01 * look));
        return JsonSerializer.Serialize(results);
    }
}
