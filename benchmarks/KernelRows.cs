namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time the library in this process.</summary>
internal static class KernelRows
{
    public static IEnumerable<Comparison> FromScratch()
    {
        var (numPy, sampling) = Checkout.Baselines(perCell: 500);
        var time = Kernels.Measure(nameof(Kernels.FromScratch), new Shape(3, 500, Decimals: 9), iterations: 100);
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
            Kernels.Measure(nameof(Kernels.OneMorePatient), new Shape(3, 1000, Decimals: 9)),
            "exact NumPy from scratch",
            Checkout.Baselines(perCell: 1000).ExactNumPy,
            atLeast: 250
        );
    }

    public static IEnumerable<Comparison> IntegerOutcome()
    {
        var large = Time(100_000);
        var small = Time(1000);
        yield return Comparison.Within(
            "One more patient: 200 integer values, 100,000 a cell",
            large,
            "1,000 a cell",
            small,
            atMost: 2
        );

        static TimeSpan Time(int perCell) =>
            Kernels.Measure(nameof(Kernels.OneMorePatient), new Shape(3, perCell, Decimals: null), iterations: 100);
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
}
