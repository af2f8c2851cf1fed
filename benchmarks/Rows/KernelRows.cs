namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time the library in this process.</summary>
internal static class KernelRows
{
    /// <summary>Makes this program print one of <see cref="Timings"/>, in ticks.</summary>
    public const string Command = "--time";

    /// <summary>They call only what the first release's library has, so that any baseline can run them.</summary>
    public static OrderedDictionary<string, Func<TimeSpan>> Timings { get; } =
        new()
        {
            ["scratch"] = () =>
                Kernels.Measure(nameof(Kernels.FromScratch), new Shape(3, 500, Decimals: 9), iterations: 100),
            ["increment"] = () => Kernels.Measure(nameof(Kernels.OneMorePatient), new Shape(3, 1000, Decimals: 9)),
            ["integer"] = () => TimeIntegerOutcome(perCell: 100_000),
        };

    public static IEnumerable<Comparison> FromScratch()
    {
        var (numPy, sampling) = NumPyReference.Times(perCell: 500);
        var time = Timings["scratch"]();
        yield return Comparison.Faster(
            "Whole test from scratch: 3 strata, 500 a cell, 9 decimals",
            time,
            "exact NumPy",
            numPy,
            atLeast: 20
        );
        yield return Comparison.Faster("The same", time, "the paper's sampling", sampling, atLeast: 20);
    }

    public static IEnumerable<Comparison> OneMorePatient()
    {
        yield return Comparison.Faster(
            "One more patient, then fresh U, h and p: 3 strata, 1,000 a cell, 9 decimals",
            Timings["increment"](),
            "exact NumPy from scratch",
            NumPyReference.Times(perCell: 1000).Exact,
            atLeast: 250
        );
    }

    public static IEnumerable<Comparison> IntegerOutcome()
    {
        var large = Timings["integer"]();
        var small = TimeIntegerOutcome(perCell: 1000);
        yield return Comparison.Within(
            "One more patient: 200 integer values, 100,000 a cell",
            large,
            "1,000 a cell",
            small,
            atMost: 2
        );
    }

    public static void WriteGrowth(TextWriter output)
    {
        Shape[] shapes =
        [
            new(3, 100, 9),
            new(3, 1000, 9),
            new(3, 5000, 9),
            new(3, 5000, 2),
            new(3, 5000, 1),
            new(3, 100_000, 1),
            new(10, 100, 9),
            new(25, 100, 9),
            new(50, 100, 9),
        ];
        output.WriteLine(
            "\n| Strata | Patients a cell | Decimals | From scratch | One more patient | Differences held |"
        );
        output.WriteLine("|---|---|---|---|---|---|");
        foreach (var shape in shapes)
        {
            var iterations = shape is { Strata: > 10 } or { PerCell: 5000, Decimals: 9 } ? 3 : 40;
            var scratch = Comparison.Show(Kernels.Measure(nameof(Kernels.FromScratch), shape, iterations));
            var oneMore = Comparison.Show(Kernels.Measure(nameof(Kernels.OneMorePatient), shape, iterations));
            var held = Comparison.Show(Kernels.BytesHeld);
            output.WriteLine(
                $"| {shape.Strata} | {shape.PerCell:N0} | {shape.Decimals} | {scratch} | {oneMore} | {held} |"
            );
        }
    }

    private static TimeSpan TimeIntegerOutcome(int perCell) =>
        Kernels.Measure(nameof(Kernels.OneMorePatient), new Shape(3, perCell, Decimals: null), iterations: 100);
}
