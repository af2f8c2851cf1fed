using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IncrementalStats;

namespace TrialMonitor.Benchmarks;

/// <summary>The library's two workloads. Each ends with U, every h, the covariance and both p-values.</summary>
public class Kernels
{
    private const int Arrivals = 12;

    private static Shape shape = null!;
    private long[] outcomes = [];
    private StratifiedSample sample = null!;

    private static int Patients => 2 * shape.Strata * shape.PerCell;

    /// <summary>What the sample held after the last <see cref="OneMorePatient"/>.</summary>
    internal static long BytesHeld { get; private set; }

    /// <summary>The median of as many iterations as it first runs to warm up.</summary>
    internal static TimeSpan Measure(string benchmark, Shape of, int iterations = 40)
    {
        shape = of;
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(iterations)
            .WithIterationCount(iterations)
            .WithInvocationCount(1)
            .WithUnrollFactor(1);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(AppContext.BaseDirectory)
            .AddFilter(new NameFilter(name => name == benchmark));
        var statistics = BenchmarkRunner.Run<Kernels>(config).Reports.SingleOrDefault()?.ResultStatistics;
        return TimeSpan.FromMicroseconds(
            (statistics ?? throw new MeasurementException($"{benchmark} failed for {of}.")).Median / 1000
        );
    }

    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        outcomes = [.. Enumerable.Range(0, Patients + Arrivals).Select(_ => shape.Draw(random))];
    }

    [Benchmark]
    public double FromScratch()
    {
        sample = new StratifiedSample(shape.Strata);
        return AddAndTest(0, Patients);
    }

    /// <summary>Two tests, because a sample stores its differences from its second test on.</summary>
    [IterationSetup(Target = nameof(OneMorePatient))]
    public void Enrol()
    {
        sample = new StratifiedSample(shape.Strata);
        AddAndTest(0, Patients - 1);
        AddAndTest(Patients - 1, Patients);
    }

    [Benchmark(OperationsPerInvoke = Arrivals)]
    public void OneMorePatient()
    {
        for (var patient = Patients; patient < Patients + Arrivals; patient++)
            AddAndTest(patient, patient + 1);
        BytesHeld = sample.MemoryHeld;
    }

    private double AddAndTest(int from, int until)
    {
        for (var patient = from; patient < until; patient++)
            sample.Add(patient % shape.Strata, (Arm)(patient / shape.Strata % 2), outcomes[patient]);

        // A result computes each of these when it is first read.
        var result = sample.Test();
        return result.P + result.PSmallSample + result.Pairs[0].P;
    }
}
