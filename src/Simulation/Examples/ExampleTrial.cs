namespace TrialMonitor.Simulation;

/// <summary>A simulated trial of <c>examples/</c>, which the demo can play.</summary>
/// <param name="Events">In order of time, and all in the past.</param>
internal sealed record ExampleTrial(Plan Plan, IReadOnlyList<TrialEvent> Events)
{
    /// <param name="folder">Within <c>examples/</c>: empty, or with a slash at its end.</param>
    public static (Plan Plan, Assumptions Assumptions) ReadDesign(string folder)
    {
        var planFile = $"examples/{folder}plan.yaml";
        var assumptionsFile = $"examples/{folder}assumptions.yaml";
        var plan = PlanReader.Read(EmbeddedText.Read(planFile), planFile);
        return (plan, AssumptionsReader.Read(EmbeddedText.Read(assumptionsFile), assumptionsFile, plan));
    }
}
