using System.Text;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// A trial without heterogeneity, whose people make everyday mistakes and mend some, in a seeded order.
/// </summary>
internal sealed class SimulatedMistakes
{
    public const string TrialName = "M";

    private const string Restoration = """{"id":"undo","type":"restoration","patient":"P-45","reason":"Mistyped."}""";
    private const string EarlyWithdrawal = """{"id":"w","type":"withdrawal","patient":"P-30","time":"2026-01-01"}""";

    private static readonly string FirstPlan =
        SampleTrial.Plan(TrialName, "every_patients: 20, min_per_cell: 3", planned: 100)
        + "thresholds: [{ name: alert, rule: spending, function: pocock, alpha: 0.05 }]\n";

    private readonly Store store;
    private readonly Queue<Action> steps;
    private string? planFile = FirstPlan;

    public SimulatedMistakes(Store store, Random random)
    {
        this.store = store;
        var real = SampleTrial.Events(60, heterogeneous: false, TrialName);
        var testPatients = random.Next(2) == 0 ? 60 : 100;
        var testData = SampleTrial.TestData(testPatients).Select(json => json.Replace(SampleTrial.Name, TrialName));
        var retractions = Enumerable.Range(0, testPatients).Select(patient => SampleTrial.Retraction($"T-{patient}"));

        // Each story keeps its own order, and they interleave at random.
        List<Queue<Action>> stories =
        [
            Story(() => Send(real[..20]), () => Send(real[20..40]), () => Send(real[40..])),
            Story(() => Send(testData), () => Send(retractions), () => Ask(new VoidRequest("Test data."))),
            Story(
                () => Append(JournalInput.Of(new LookRequest(Trigger.Close), "statistician")),
                () => Ask(new VoidRequest("The wrong trial.") { CloseOnly = true })
            ),
            Story(() => Send(SampleTrial.Retraction("P-45")), () => Send(Restoration)),
            Story(() => Send(EarlyWithdrawal)),
            Story(() => Send(SampleTrial.Event(900, trial: TrialName).Replace("2026-", "2062-"))),
            Story(
                () => Send(SampleTrial.Event(902, trial: TrialName).Replace("south", "east")),
                () => Amend("south]", "southern]"),
                () => Amend("planned_patients: 100", "planned_patients: 10"),
                () => ChangePlanFile(null),
                () => Amend("south]", "south, east]")
            ),
        ];
        steps = new Queue<Action>();
        while (stories.Count > 0)
        {
            steps.Enqueue(stories[random.Next(stories.Count)].Dequeue());
            stories.RemoveAll(story => story.Count == 0);
        }
    }

    /// <summary>The trial's plan file as a process that starts now finds it: one plan, or none.</summary>
    public IEnumerable<SourcedPlan> Plans =>
        planFile is null ? [] : [new SourcedPlan(PlanReader.Read(planFile, TrialName), TrialName)];

    /// <summary>Whether the last step changed the plan file, which calls for a restart.</summary>
    public bool NeedsRestart { get; private set; }

    /// <summary>A step that a crash cuts short is taken again.</summary>
    public void TakeNextStep()
    {
        NeedsRestart = false;
        if (!steps.TryPeek(out var step))
            return;
        step();
        steps.Dequeue();
    }

    private static Queue<Action> Story(params Action[] steps) => new(steps);

    private void Amend(string text, string amended) =>
        ChangePlanFile(FirstPlan.Replace(text, amended) + $"amendment: Step {steps.Count}.");

    private void ChangePlanFile(string? text)
    {
        planFile = text;
        NeedsRestart = true;
    }

    private void Ask(VoidRequest request) => Append(JournalInput.Of(request, "statistician"));

    private void Send(params IEnumerable<string> events) =>
        Append([.. events.Select(json => JournalInput.Event(Encoding.UTF8.GetBytes(json), "http"))]);

    private void Append(params JournalInput[] inputs) => store.Journal.Append(store.Trials.Register(TrialName), inputs);
}
