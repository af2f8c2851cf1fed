using System.CommandLine;
using TrialMonitor.Monitoring;

namespace TrialMonitor.Commands;

/// <summary>Options that raise the <see cref="Limits"/>, for commands that fold without the service.</summary>
internal sealed class LimitOptions
{
    private readonly Option<int?> eventBytes = new("--max-event-bytes") { Description = "Largest event [default: 1 MiB]", HelpName = "N" };
    private readonly Option<int?> eventDepth = new("--max-event-depth") { Description = "Deepest nesting in an event [default: 16]", HelpName = "N" };
    private readonly Option<int?> strata = new("--max-strata") { Description = "Most strata in a subgroup [default: 50]", HelpName = "N" };
    private readonly Option<int?> analyses = new("--max-analyses") { Description = "Most analyses in a plan [default: 2000]", HelpName = "N" };
    private readonly Option<long?> differenceBytes = new("--max-difference-bytes") { Description = "Memory for differences [default: 4 GiB]", HelpName = "N" };

    /// <summary>The limits that bear on reading a plan.</summary>
    public IEnumerable<Option> OfPlan => [strata, analyses];

    /// <summary>The limits that bear on a single test.</summary>
    public IEnumerable<Option> OfTest => [strata, differenceBytes];

    public IEnumerable<Option> All => [eventBytes, eventDepth, strata, analyses, differenceBytes];

    public Limits Read(ParseResult parsed) => new()
    {
        MaxEventBytes = Positive(parsed, eventBytes) ?? Limits.Default.MaxEventBytes,
        MaxEventDepth = Positive(parsed, eventDepth) ?? Limits.Default.MaxEventDepth,
        MaxStrata = Positive(parsed, strata) ?? Limits.Default.MaxStrata,
        MaxAnalyses = Positive(parsed, analyses) ?? Limits.Default.MaxAnalyses,
        MaxDifferenceBytes = Positive(parsed, differenceBytes) ?? Limits.Default.MaxDifferenceBytes,
    };

    private static T? Positive<T>(ParseResult parsed, Option<T?> option) where T : struct, System.Numerics.INumber<T> =>
        parsed.GetValue(option) is not { } value ? null
        : value > T.Zero ? value
        : throw new UnusableInputException($"{option.Name}: it must be positive");
}
