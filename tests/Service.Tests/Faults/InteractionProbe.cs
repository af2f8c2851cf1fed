using System.Text;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// Checks that a trial's monitor is never blind in silence. On a fold of its own, it follows the journal with patients
/// who show a huge interaction. They must raise an alert, or the statistician must have been told why they cannot.
/// </summary>
internal sealed class InteractionProbe(Store store, string trialName)
{
    private const int Patients = 200;

    private long probedPosition;

    /// <summary>How often the patients raised an alert.</summary>
    public int Alerted { get; private set; }

    /// <summary>The reasons that the statistician had been given whenever they did not.</summary>
    public HashSet<NoticeCause> Excuses { get; } = [];

    /// <summary>What it finds depends on the folded journal alone, so it runs anew only when that has grown.</summary>
    public void Check()
    {
        var trial = store.Trials.Find(trialName)!;
        var stored = store.Folds.State(trial);
        if (stored.Position == probedPosition || stored.WatchState is null)
            return;
        probedPosition = stored.Position;

        var findings = new List<Finding>();
        var options = new FoldOptions
        {
            RecordedLook = (endpoint, number) => store.Findings.Look(trial, endpoint, number)?.Read(),
        };
        var fold = new JournalFold(findings.Add, options);
        var head = JournalHead.Start(trial.Name);
        foreach (var entry in store.Journal.Read(trial, stored.Position))
        {
            fold.Apply(entry);
            head = entry.Head;
        }

        var looksBefore = findings.OfType<Look>().Count();
        for (var patient = 0; patient < Patients && !HasStandingAlert(findings); patient++)
        {
            var entry = JournalEntry.After(head, PatientWithInteraction(patient), store.Database.Time.GetUtcNow());
            var promised = fold.Trial!.WatchState();
            var known = findings.Count;
            fold.Apply(entry);
            head = entry.Head;

            // Every trial runs out of alpha in the end, which must not excuse a look that was blind before then.
            if (findings.Skip(known).OfType<Look>().Any(HadNoAlpha))
                AssertTold(promised, findings.Take(known).OfType<Notice>());
        }

        if (HasStandingAlert(findings))
        {
            Alerted++;
            return;
        }

        // A monitor that takes no look is blind already, and the store must say so. One that runs out of alpha on the
        // way must say so by then.
        if (findings.OfType<Look>().Count() == looksBefore)
            AssertTold(stored.WatchState, store.Findings.All<Notice>(trial).Select(notice => notice.Read()));
        else
            AssertTold(fold.Trial!.WatchState(), findings.OfType<Notice>());
    }

    private static bool HadNoAlpha(Look look) => look.Analyses[0].Thresholds is [{ Level: 0 }];

    private static bool HasStandingAlert(List<Finding> findings) =>
        findings.OfType<Alert>().LastOrDefault()?.State is AlertState.Firing or AlertState.Reinstated;

    private static JournalInput PatientWithInteraction(int number)
    {
        var isTreated = number % 2 == 1;
        var isSouth = number % 4 >= 2;
        var outcome = new
        {
            id = $"probe-{number}",
            type = "outcome",
            patient = $"probe-{number}",
            arm = isTreated ? "drug" : "placebo",
            baseline = new { region = isSouth ? "south" : "north" },
            outcomes = new { score = number % 41 + (isTreated && isSouth ? 1000 : 0) },
        };
        return JournalInput.Event(Encoding.UTF8.GetBytes(JsonFormat.Write(outcome)), "probe");
    }

    private void AssertTold(WatchState state, IEnumerable<Notice> notices)
    {
        var told = state
            .BlindSpots.Select(spot => spot.Cause)
            .Where(cause => notices.Any(notice => notice.Cause == cause))
            .ToList();
        Assert.True(told.Count > 0, $"Blind in silence at entry {probedPosition}: {JsonFormat.Write(state)}");
        Excuses.UnionWith(told);
    }
}
