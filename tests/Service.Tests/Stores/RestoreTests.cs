using System.Security.Cryptography;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class RestoreTests(PostgresServer postgres) : IAsyncLifetime
{
    private readonly TestService service = new(SampleTrial.Plan());

    private string Backup => service.Folder.File("back up #1");

    public async ValueTask InitializeAsync()
    {
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(60));
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task A_rehearsal_sends_nothing_and_the_real_restore_is_audited_and_told_once()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await service.SubscribeAsync(new { channel = "webhook", url = receiver.Url }, Role.Statistician);
        (await service.CommandAsync("backup", "--to", Backup)).Succeeded();
        await service.RestartAsync();
        Assert.Empty(await RestoreNoticesAsync());

        service["Data"] = Backup;
        service["Rehearsal"] = "true";
        service["Operator:HeartbeatUrl"] = receiver.Url;
        service["Operator:CheckEvery"] = "00:00:00.05";
        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(80));
        var alert = Assert.Single(await service.AlertsAsync());
        Assert.Empty(await RestoreNoticesAsync());
        await Task.Delay(TimeSpan.FromSeconds(2));
        await service.StopAsync();
        Assert.Empty(receiver.Received);

        service["Rehearsal"] = null;
        await service.StartAsync();
        await receiver.WaitForAsync(call => call.Body.Contains(alert.Id));
        await receiver.WaitForAsync(call => call.Body.Contains("revoke again"));
        await service.RestartAsync();
        Assert.Single(await RestoreNoticesAsync());
        string[] marks = ["copied", "rehearsal_started", "restored"];
        Assert.Equal(marks, service.Store.Audit.All(service.Trial).Select(entry => entry.Action).Where(marks.Contains));
        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task The_operator_can_declare_a_restore_that_another_tool_made()
    {
        service["Restored"] = "true";
        await service.RestartAsync();

        Assert.Contains("ends at entry 63", Assert.Single(await RestoreNoticesAsync()).Message);
    }

    [Fact]
    public async Task A_read_only_backup_is_verified_exported_and_restored_without_a_change()
    {
        (await service.CommandAsync("backup", "--to", Backup)).Succeeded();
        var file = new FileInfo(DataFolder.DatabaseIn(Backup)) { IsReadOnly = true };
        var contents = SHA256.HashData(File.ReadAllBytes(file.FullName));

        await AssertReadsAsync("--data", Backup);

        Assert.Equal([file.FullName], Directory.GetFiles(Backup));
        Assert.Equal(contents, SHA256.HashData(File.ReadAllBytes(file.FullName)));
        file.IsReadOnly = false;
    }

    [Fact]
    public async Task So_is_a_PostgreSQL_database_that_refuses_writes()
    {
        var copy = await postgres.NewDatabaseAsync();
        (await service.CommandAsync("backup", "--to-postgres", copy)).Succeeded();

        await AssertReadsAsync("--postgres", copy + ";Options=-c default_transaction_read_only=on");
    }

    private async Task AssertReadsAsync(params string[] store)
    {
        Assert.Contains("intact. 63 journal entries", (await CommandRun.Of(["verify", .. store])).Succeeded().Out);
        var export = (await CommandRun.Of(["export", "--trial", SampleTrial.Name, .. store])).Succeeded();
        Assert.Equal(64, export.Lines.Length);
        Assert.Contains("not in its audit trail", export.Error);

        service["Data"] = service.Folder.File("restored");
        (await CommandRun.Of(["backup", "--to", service["Data"]!, .. store])).Succeeded();
        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(80));
        Assert.Single(await service.AlertsAsync());
    }

    private async Task<List<Notice>> RestoreNoticesAsync()
    {
        await service.CaughtUpAsync();
        return (await service.NoticesAsync()).FindAll(notice => notice.Cause == NoticeCause.Restored);
    }
}
