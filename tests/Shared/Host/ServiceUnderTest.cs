using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>What tests do with a service, whether it runs in their process or in its own.</summary>
internal abstract class ServiceUnderTest : IAsyncDisposable
{
    private readonly Dictionary<(string, Role), string> tokens = [];

    protected ServiceUnderTest(IEnumerable<string> plans)
    {
        Directory.CreateDirectory(PlanFolder);
        foreach (var (number, plan) in plans.Index())
            WritePlan(plan, number);
        this["Plans"] = PlanFolder;
        this["Data"] = DataFolder;
        this["Urls"] = "http://127.0.0.1:0";
    }

    public ScratchFolder Folder { get; } = new();
    public string DataFolder => Folder.File("data");
    public string PlanFolder => Folder.File("plans");

    /// <summary>By full key. They apply from the next start.</summary>
    public Dictionary<string, string?> Settings { get; } = [];

    /// <summary>The trial that helpers mean unless they are told another.</summary>
    public string TrialName { get; set; } = SampleTrial.Name;

    public Trial Trial => Store.Trials.Register(TrialName);

    /// <summary>For a command that is to use this service's store.</summary>
    public string[] StoreArguments =>
        this["Postgres"] is { } postgres ? ["--postgres", postgres] : ["--data", this["Data"]!];

    public abstract Store Store { get; }

    /// <summary>It changes with each start.</summary>
    public abstract Uri Url { get; }

    /// <summary>All that the service has logged, over all its starts.</summary>
    public abstract string Log { get; }

    /// <summary>A setting of the section TrialMonitor.</summary>
    public string? this[string key]
    {
        get => Settings.GetValueOrDefault($"{SettingKeys.Section}:{key}");
        set => Settings[$"{SettingKeys.Section}:{key}"] = value;
    }

    public string WritePlan(string yaml, int number = 0) =>
        Folder.Write(Path.Combine("plans", $"plan-{number}.yaml"), yaml);

    /// <summary>The secret of a token that is named after its role.</summary>
    public string Token(Role role, string? trial = null)
    {
        trial ??= TrialName;
        lock (tokens)
        {
            if (!tokens.ContainsKey((trial, role)))
                tokens[(trial, role)] = Store
                    .Tokens.Create(Store.Trials.Register(trial), role, JsonFormat.Name(role), null, "test")
                    .Secret;
            return tokens[(trial, role)];
        }
    }

    public ApiClient As(Role role, string? trial = null) => new(Url, trial ?? TrialName, Token(role, trial));

    public ApiClient WithToken(string? token) => new(Url, TrialName, token);

    /// <summary>Posts events, and waits until they are folded.</summary>
    public async Task SendAsync(IEnumerable<string> events, string? trial = null)
    {
        (await As(Role.Ingest, trial).PostEvents(events)).Succeeded();
        await CaughtUpAsync(trial);
    }

    public Task CaughtUpAsync(string? trial = null) =>
        Eventually.True(() => Store.Folds.Progress(Store.Trials.Register(trial ?? TrialName)).Lag == 0);

    public Task<CommandRun> CommandAsync(params string[] args) => CommandRun.Of([.. args, .. StoreArguments]);

    public abstract ValueTask DisposeAsync();
}
