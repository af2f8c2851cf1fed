using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Live;

namespace TrialMonitor.Tests;

/// <summary>What becomes of a running trial when its plan file is changed, broken or lost.</summary>
public sealed class PlanFileTests : IAsyncLifetime
{
    private const string Other = "OTHER";
    private static readonly string Respelt = SampleTrial.Plan().Replace("south", "southern") + "amendment: Spelling.\n";

    private readonly TestService service = new(SampleTrial.Plan(), SampleTrial.Plan(Other));

    private string PlanPath => Path.Combine(service.PlanFolder, "plan-0.yaml");
    private IReadOnlyList<PlanFault> Faults => service.Host.Services.GetRequiredService<ServedTrials>().Faults;

    public async ValueTask InitializeAsync()
    {
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(66));
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Theory]
    [InlineData("broken", "plan-0.yaml, line")]
    [InlineData("missing", "Trial SAMPLE-1 has no usable plan file")]
    [InlineData("refused", "plan-0.yaml was refused")]
    [InlineData("doubled", "each is a plan for trial SAMPLE-1")]
    public async Task A_trial_without_a_usable_file_keeps_its_plan_and_the_others_run(string mistake, string told)
    {
        if (mistake == "missing")
            File.Delete(PlanPath);
        else if (mistake == "doubled")
            service.WritePlan(Respelt, number: 2);
        else
            service.WritePlan(mistake == "broken" ? "trial: SAMPLE-1\ncontrol: [" : Respelt);

        await service.RestartAsync();
        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(80));
        await service.SendAsync(SampleTrial.Events(40, trial: Other), Other);

        Assert.Single(service.Store.Journal.Plans(service.Trial));
        Assert.Single(await service.AlertsAsync());
        Assert.Single(await service.LooksAsync(Other));
        Assert.Contains(Faults, fault => fault.Message.Contains(told));
        Assert.Contains(told, service.Log);
        Assert.DoesNotContain("south", service.Log);
        Assert.Single(await service.NoticesAsync(), notice => notice.Cause == NoticeCause.PlanNotAdopted);
        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_closed_trial_may_lose_its_file_and_can_still_be_reopened()
    {
        (await service.As(Role.Statistician).Post("close")).Succeeded();
        await service.CaughtUpAsync();
        File.Delete(PlanPath);
        await service.RestartAsync();

        Assert.Empty(Faults);
        Assert.Equal(Other, service.Host.Services.GetRequiredService<ServedTrials>().Route(null).Name);
        (await service.AskAsync("close/void", new { reason = "The wrong trial." })).Succeeded();
        await service.SendAsync(SampleTrial.Events(80));
        Assert.Equal(80, (await service.LooksAsync())[^1].Patients);
    }

    [Fact]
    public async Task A_skipped_trial_is_left_alone()
    {
        service["SkipTrials"] = "nothing, sample-1";
        File.Delete(PlanPath);
        await service.RestartAsync();

        Assert.Empty(Faults);
        Assert.Equal(HttpStatusCode.Accepted, (await service.As(Role.Ingest).PostEvents(SampleTrial.Event(70))).Status);
    }

    [Theory]
    [InlineData("south]", "southern]", "32")]
    [InlineData("name: drug", "name: active", "33")]
    [InlineData("planned_patients: 200", "planned_patients: 20", "66")]
    public async Task Check_previews_a_refusal_with_its_count_and_a_start_refuses_alike(
        string text,
        string amended,
        string count
    )
    {
        var head = service.Store.Journal.Head(service.Trial);
        service.WritePlan(SampleTrial.Plan().Replace(text, amended) + "amendment: A change.");
        (await CommandRun.Of("check", PlanPath)).Succeeded();

        var check = await service.CommandAsync("check", PlanPath);
        await service.StopAsync();
        var start = await service
            .CommandAsync("run", "--plans", PlanPath, "--urls", "http://127.0.0.1:0")
            .WaitAsync(Eventually.Limit);

        Assert.Equal(2, check.ExitCode);
        Assert.Matches($@"\b{count}\b", check.Error);
        Assert.Equal(check, start with { Out = check.Out });
        Assert.Contains($"Head {head.Position}:{head.Hash}", (await service.CommandAsync("verify")).Out);
    }

    [Fact]
    public async Task A_respelling_that_maps_the_old_name_is_accepted_and_loses_nobody()
    {
        service.WritePlan(Respelt + "renamed: { levels: { region: { south: southern } } }");
        Assert.Contains("would accept it", (await service.CommandAsync("check", PlanPath)).Succeeded().Out);
        Assert.Single(service.Store.Journal.Plans(service.Trial));

        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(80));

        Assert.Empty(Faults);
        Assert.Equal(80, (await service.LooksAsync())[^1].Patients);
        Assert.Contains("southern", Assert.Single(await service.AlertsAsync()).Message);
    }

    [Fact]
    public async Task A_start_that_fails_on_its_port_journals_nothing()
    {
        var before = (await service.CommandAsync("verify")).Out;
        await service.StopAsync();
        service.WritePlan(SampleTrial.Plan(schedule: "every_patients: 50") + "amendment: Fewer looks.");
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var start = await service.CommandAsync(
            "run",
            "--plans",
            service.PlanFolder,
            "--urls",
            $"http://{taken.LocalEndpoint}"
        );

        Assert.Equal(2, start.ExitCode);
        Assert.Contains("--urls", start.Error);
        Assert.Equal(before, (await service.CommandAsync("verify")).Out);
    }

    [Fact]
    public async Task A_new_label_needs_no_amendment_and_reaches_later_alerts()
    {
        service.WritePlan(SampleTrial.Plan().Replace("name: region,", "name: region, label: Part of the country,"));
        await service.RestartAsync();
        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(80));

        var plans = service.Store.Journal.Plans(service.Trial);
        Assert.Equal(2, plans.Count);
        Assert.Equal("Part of the country", plans[^1].Plan.Names.Subgroup("region"));
        Assert.All(await service.LooksAsync(), look => Assert.Equal(plans[0].Plan.Hash, look.PlanHash));
        Assert.Contains("Part of the country", Assert.Single(await service.AlertsAsync()).Message);

        // The alert keeps the words that it was sent with.
        service.WritePlan(SampleTrial.Plan().Replace("name: region,", "name: region, label: Area,"));
        await service.RestartAsync();
        await service.CaughtUpAsync();
        Assert.Contains("Part of the country", Assert.Single(await service.AlertsAsync()).Message);
        await service.AssertEqualsReplayAsync();
    }
}
