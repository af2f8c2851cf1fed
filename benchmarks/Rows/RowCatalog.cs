using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>The rows, by the names that the command line takes.</summary>
internal static class RowCatalog
{
    /// <summary>A table of its own, with no comparison.</summary>
    public const string Growth = "growth";

    private static readonly OrderedDictionary<string, Row> Alone = new()
    {
        ["scratch"] = _ => KernelRows.FromScratch(),
        ["increment"] = _ => KernelRows.OneMorePatient(),
        ["integer"] = _ => KernelRows.IntegerOutcome(),
        ["periods"] = _ => ScaleRows.Periods(),
        ["strata"] = _ => ScaleRows.ManyStrata(),
        ["hazard"] = ScaleRows.Hazard,
        ["odds"] = ScaleRows.Odds,
        ["looks"] = LongTrialRows.ManyLooks,
        ["corrections"] = LongTrialRows.Corrections,
        ["replay"] = CommandRows.Replay,
        ["precise"] = CommandRows.NineDecimals,
        ["simulate"] = CommandRows.Simulate,
        ["kafka"] = ServiceRows.KafkaToJournal,
        ["restart"] = ServiceRows.Restart,
    };

    private static readonly OrderedDictionary<string, Row> AgainstBaseline = new()
    {
        ["daily"] = LongTrialRows.DailyLooks,
        ["startup"] = CommandRows.StartUp,
        ["baseline-library"] = BaselineRows.Library,
        ["baseline-commands"] = BaselineRows.Commands,
        ["baseline-service"] = BaselineRows.Service,
    };

    private delegate IEnumerable<Comparison> Row(ScratchFolder folder);

    public static string[] Names => [.. Alone.Keys, .. AgainstBaseline.Keys, Growth];

    /// <summary>Every row, but for those that need a baseline when none is named.</summary>
    public static string[] Default => Checkout.HasBaseline ? Names : [.. Alone.Keys, Growth];

    public static IEnumerable<Comparison> Measure(string name, ScratchFolder folder)
    {
        var row = Alone.GetValueOrDefault(name) ?? AgainstBaseline[name];
        return row(folder);
    }
}
