using System.CommandLine;
using System.Numerics;

namespace TrialMonitor.Commands;

/// <summary>Options that raise the <see cref="Limits"/>, for commands that fold without the service.</summary>
internal sealed class LimitOptions
{
    private readonly Option<int?> eventBytes = Limit<int?>("--max-event-bytes", "Largest event [default: 1 MiB]");
    private readonly Option<int?> eventDepth = Limit<int?>(
        "--max-event-depth",
        "Deepest nesting in an event [default: 16]"
    );
    private readonly Option<int?> strata = Limit<int?>("--max-strata", "Most strata in a subgroup [default: 50]");
    private readonly Option<int?> analyses = Limit<int?>("--max-analyses", "Most analyses in a plan [default: 2000]");
    private readonly Option<long?> differenceBytes = Limit<long?>(
        "--max-difference-bytes",
        "Memory for differences [default: 4 GiB]"
    );

    private readonly Option<int?> futureDays = Limit<int?>(
        "--max-future-days",
        "How far past its arrival an event may be dated [default: 30]"
    );

    /// <summary>The limits that bear on reading a plan.</summary>
    public IEnumerable<Option> OfPlan => [strata, analyses];

    /// <summary>The limits that bear on a single test.</summary>
    public IEnumerable<Option> OfTest => [strata, differenceBytes];

    public IEnumerable<Option> All => [eventBytes, eventDepth, strata, analyses, differenceBytes];

    /// <summary>With the limit that needs a clock.</summary>
    public IEnumerable<Option> OfService => [.. All, futureDays];

    public Limits Read(ParseResult parsed) =>
        new()
        {
            MaxEventBytes = Positive(parsed, eventBytes) ?? Limits.Default.MaxEventBytes,
            MaxEventDepth = Positive(parsed, eventDepth) ?? Limits.Default.MaxEventDepth,
            MaxStrata = Positive(parsed, strata) ?? Limits.Default.MaxStrata,
            MaxAnalyses = Positive(parsed, analyses) ?? Limits.Default.MaxAnalyses,
            MaxDifferenceBytes = Positive(parsed, differenceBytes) ?? Limits.Default.MaxDifferenceBytes,
        };

    private static Option<T> Limit<T>(string name, string description) =>
        new(name) { Description = description, HelpName = "N" };

    private static T? Positive<T>(ParseResult parsed, Option<T?> option)
        where T : struct, INumber<T>
    {
        var value = parsed.GetValue(option);
        if (value is { } given && given <= T.Zero)
            throw new UnusableInputException($"{option.Name}: it must be positive");
        return value;
    }
}
