namespace TrialMonitor.Tests;

public class BackupTests(PostgresServer postgres)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_backup_taken_during_ingest_restores_to_a_service_that_carries_on(bool onPostgres)
    {
        var events = SampleTrial.Events(200);
        await using var service = new TestService(SampleTrial.Plan());
        service["Postgres"] = onPostgres ? await postgres.NewDatabaseAsync() : null;
        await service.StartAsync();
        var feed = service.As(Role.Ingest);
        var board = service.Token(Role.Dsmb);
        var backup = service.Folder.File("backup");
        await service.SendAsync(events[..100]);

        var backingUp = Task.Run(() => service.CommandAsync("backup", "--to", backup));
        for (var next = 0; !backingUp.IsCompleted; next++)
            (await feed.PostEvents(events[100 + next % 100])).Succeeded();
        (await backingUp).Succeeded();
        await service.SendAsync(events);
        var original = await service.WithToken(board).Items("looks");
        await service.StopAsync();
        (await CommandRun.Of("verify", "--data", backup)).Succeeded();

        var restored = onPostgres ? await postgres.NewDatabaseAsync() : service.Folder.File("restored");
        (await CommandRun.Of("backup", "--data", backup, onPostgres ? "--to-postgres" : "--to", restored)).Succeeded();
        service[onPostgres ? "Postgres" : "Data"] = restored;
        await service.StartAsync();
        Assert.InRange(service.Store.Folds.Accrual(service.Trial)!.Enrolled, 100, 200);
        await service.SendAsync(events);

        Assert.Equal(
            original.Select(look => look.GetRawText()),
            (await service.WithToken(board).Items("looks")).Select(look => look.GetRawText())
        );
        Assert.Equal((5, 1), (original.Count, service.Store.Findings.Count<Alert>(service.Trial)));
        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_backup_never_overwrites_a_store()
    {
        using var folder = new ScratchFolder();
        var first = folder.File("first");
        var second = folder.File("second");
        foreach (var data in new[] { first, second })
            (
                await CommandRun.Of(
                    "token",
                    "create",
                    "--data",
                    data,
                    "--trial",
                    "T",
                    "--role",
                    "dsmb",
                    "--name",
                    data[^5..]
                )
            ).Succeeded();

        Assert.Equal(2, (await CommandRun.Of("backup", "--data", first, "--to", second)).ExitCode);
        Assert.Equal(2, (await CommandRun.Of("backup", "--data", first, "--to", first)).ExitCode);
        Assert.DoesNotContain("first", (await CommandRun.Of("token", "list", "--data", second)).Out);
    }
}
