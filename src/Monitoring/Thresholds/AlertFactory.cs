using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>Makes alerts and their ids.</summary>
internal static class AlertFactory
{
    public static Alert Of(
        AlertState state,
        Occasion occasion,
        Analysis analysis,
        ThresholdCheck check,
        string? refersTo,
        TrialContext trial
    ) =>
        new()
        {
            Id = Id("alert", occasion, analysis.Key, check.Name, JsonFormat.Name(state)),
            Trial = occasion.Trial,
            Endpoint = analysis.Endpoint,
            Subgroup = analysis.Subgroup,
            Treatment = analysis.Treatment,
            Threshold = check.Name,
            State = state,
            Look = occasion.Look,
            RefersTo = refersTo,
            Rule = check.Rule,
            P = check.P,
            Level = check.Level,
            Message = Message(state, occasion, analysis, check, trial),
            Cutoff = occasion.Cutoff,
            PlanHash = occasion.PlanHash,
            Analysis = analysis,
        };

    /// <summary>
    /// Depends on the occasion and on no computed number, so a later release that corrects a result keeps the id.
    /// </summary>
    public static string Id(string kind, Occasion occasion, AnalysisKey key, params string[] details) =>
        Id(
            kind,
            [
                occasion.Trial,
                occasion.PlanHash,
                FormattableString.Invariant($"{occasion.Look}"),
                occasion.EventId ?? "",
                key.Endpoint,
                key.Subgroup,
                key.Treatment,
                .. details,
            ]
        );

    public static string Id(string kind, string[] parts)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts)));
        return $"{kind}_{Convert.ToHexStringLower(hash)[..24]}";
    }

    private static string Message(
        AlertState state,
        Occasion occasion,
        Analysis analysis,
        ThresholdCheck check,
        TrialContext trial
    )
    {
        if (trial.Detail == ResultDetail.DecisionsOnly)
            return "";
        return new AlertWording(analysis, check, occasion.Look, trial.Plan.Names, trial.Rules).Of(state);
    }
}
