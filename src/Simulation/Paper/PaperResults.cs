namespace TrialMonitor.Simulation;

/// <summary>The paper's study, as <c>simulate --scenario --json</c> prints it.</summary>
/// <param name="Trials">Behind each rate.</param>
internal sealed record PaperResults(
    long Seed,
    int Trials,
    IReadOnlyList<RejectionRates> Null,
    IReadOnlyList<RejectionRates> Alternative,
    IReadOnlyList<RejectionRates> Curves
);
