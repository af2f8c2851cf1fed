using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>A store that one checkout's service has filled with 100,000 events and 200 looks.</summary>
internal sealed class StoredTrial
{
    private readonly Checkout checkout;
    private readonly ScratchFolder folder;
    private readonly string plan;
    private readonly string data;
    private readonly string token;
    private Trial trial = new(100_000, Strata: 4, Decimals: null, Looks: 200);

    public StoredTrial(Checkout checkout, ScratchFolder folder)
    {
        this.checkout = checkout;
        this.folder = folder;
        plan = trial.WritePlan(folder);
        data = folder.File($"data-{Guid.NewGuid():N}");
        token = Service.CreateToken(checkout, data, "ingest");

        using var service = new Service(checkout, plan, data);
        service.Post(trial.Events(), token);
        service.WaitFor("events_accepted", trial.Patients);
    }

    /// <summary>From the start of the process until it has folded all the old events and one new one.</summary>
    public TimeSpan TimeRestart()
    {
        trial = trial with { Patients = trial.Patients + 1 };
        var newEvent = trial.Events().Last();
        using var service = new Service(checkout, plan, data);
        service.Post([newEvent], token);
        return service.WaitFor("events_accepted", trial.Patients).Time;
    }

    public TimeSpan TimeReplayOfJournal()
    {
        var export = TimedProcess.Run(checkout.TrialMonitor("export", "--data", data, "--trial", Trial.Name));
        return trial.MedianReplay(folder.Write("journal.jsonl", export.Output), plan).Time;
    }
}
