using TrialMonitor.Hosting;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class StoreCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run --data $/data", "--plans FILE_OR_DIR")]
    [InlineData("run --plans $/plan.yaml", "--data DIR or --postgres")]
    [InlineData("run --plans $/absent.yaml --data $/data", "absent.yaml")]
    [InlineData("run --plans $/empty --data $/data", "holds no plan")]
    [InlineData("run --plans $ --data $/data", "each is a plan for trial SAMPLE-1")]
    [InlineData("run --plans $/plan.yaml --data $/plan.yaml", "cannot be created")]
    [InlineData("run --plans $/plan.yaml --data $/data --urls nonsense", "--urls")]
    [InlineData("run --plans $/plan.yaml --data $/data --topic events", "go together")]
    [InlineData(
        "run --plans $/plan.yaml --data $/data --max-request-bytes 0",
        "--max-request-bytes: it must be positive"
    )]
    [InlineData("run --plans $/plan.yaml --data $/data --max-strata 1", "limit of 1")]
    [InlineData("run --config $/plan.yaml", "configuration cannot be read")]
    [InlineData("run --secrets $/absent", "configuration cannot be read")]
    [InlineData("verify --postgres Pasword=hunter2", "expected a connection string")]
    [InlineData("verify --data $/absent", "there is no store here")]
    [InlineData("verify --data $/junk", "cannot be opened as a store")]
    [InlineData("verify --data $/data --head 12", "POSITION:HASH")]
    [InlineData("export --data $/data --trial SAMPLE-2", "Nearest: SAMPLE-1")]
    [InlineData(
        "token create --data $/data --trial T --role admin --name chair",
        "ingest, sponsor, dsmb or statistician"
    )]
    [InlineData("token create --data $/data --trial T --role dsmb --name chair --expires 2001-01-01", "has passed")]
    [InlineData("token create --data $/data --trial T --role dsmb --name chair --expires soon", "a span such as 90d")]
    [InlineData("token revoke --data $/data", "--id ID or --name NAME")]
    [InlineData("token revoke --data $/data --name nobody", "No token matches")]
    public async Task A_mistake_exits_with_2_and_says_what_to_change(string command, string advice)
    {
        folder.Write("plan.yaml", SampleTrial.Plan());
        folder.Write("copy.yml", SampleTrial.Plan());
        Directory.CreateDirectory(folder.File("empty"));
        Directory.CreateDirectory(folder.File("junk"));
        folder.Write("junk/trialmonitor.db", new string('x', 4096));
        await CreateTokenAsync("dsmb");

        var run = await CommandRun
            .Of([.. command.Split(' ').Select(word => word.Replace("$", folder.Path))])
            .WaitAsync(Eventually.Limit);
        Assert.Contains(advice, run.Error);
        Assert.Equal(2, run.ExitCode);
        Assert.DoesNotMatch("   at |hunter2", run.Error);
    }

    [Fact]
    public async Task A_persons_token_lasts_a_year_and_a_feeds_for_ever_unless_told_otherwise()
    {
        await CreateTokenAsync("dsmb");
        await CreateTokenAsync("ingest");
        await CreateTokenAsync("sponsor", "--expires", "90d");
        await CreateTokenAsync("statistician", "--expires", "never");

        var days = (
            await CommandRun.Of("token", "list", "--data", folder.File("data"), "--json")
        ).JsonLines.ToDictionary(
            token => token.GetProperty("role").GetString()!,
            token =>
                token.TryGetProperty("expires_at", out var end)
                    ? Math.Round((end.GetDateTime() - token.GetProperty("created_at").GetDateTime()).TotalDays)
                    : -1
        );
        Assert.Equal(
            new Dictionary<string, double>
            {
                ["dsmb"] = 365,
                ["ingest"] = -1,
                ["sponsor"] = 90,
                ["statistician"] = -1,
            },
            days
        );
    }

    [Fact]
    public void Flags_beat_secrets_which_beat_the_configuration_file()
    {
        Directory.CreateDirectory(folder.File("secrets"));
        folder.Write("secrets/TrialMonitor__Postgres", "from the secret\n");
        folder.Write("secrets/TrialMonitor__Data", "from the secret");
        var options = ServiceOptions.From(
            ServiceConfiguration.Load(
                new Dictionary<string, string?>
                {
                    ["TrialMonitor:Config"] = folder.Write(
                        "settings.json",
                        """
                        { "TrialMonitor": { "Plans": "from the file", "Postgres": "from the file", "MaxStrata": 60 } }
                        """
                    ),
                    ["TrialMonitor:Secrets"] = folder.File("secrets"),
                    ["TrialMonitor:Data"] = "from the flag",
                }
            )
        );

        Assert.Equal(
            ("from the file", "from the secret", "from the flag", 60),
            (options.Plans, options.Postgres, options.Data, options.Limits.MaxStrata)
        );
    }

    [Fact]
    public async Task Unrouted_input_can_be_exported()
    {
        using (
            var store = Store.Open(
                StoreLocation.InFolder(folder.File("data")),
                StoreUse.CreateIfAbsent,
                TimeProvider.System
            )
        )
            store.Journal.Append(
                store.Trials.Register(TrialStore.Unrouted),
                JournalInput.Event("lost"u8.ToArray(), "test")
            );

        var lines = (await CommandRun.Of("export", "--data", folder.File("data"), "--unrouted")).Succeeded().JsonLines;
        Assert.Equal("lost", lines[1].GetProperty("body").GetString());
    }

    private async Task CreateTokenAsync(string role, params string[] more) =>
        (
            await CommandRun.Of([
                "token",
                "create",
                "--data",
                folder.File("data"),
                "--trial",
                SampleTrial.Name,
                "--role",
                role,
                "--name",
                role,
                .. more,
            ])
        ).Succeeded();
}
