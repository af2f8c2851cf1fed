using System.Security.Cryptography;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public abstract class StoreTests(PostgresServer? postgres) : StoreSuite(postgres)
{
    public sealed class OnSqlite() : StoreTests(null);

    public sealed class OnPostgres(PostgresServer postgres) : StoreTests(postgres);

    [Fact]
    public void A_journal_keeps_any_bytes_across_batches()
    {
        byte[][] bodies =
        [
            [],
            [0],
            [0xFF, 0xFE, 0],
            "'; DROP TABLE journal; --"u8.ToArray(),
            new byte[5 << 20],
            .. Enumerable.Range(0, 5000).Select(BitConverter.GetBytes),
        ];
        var head = Store.Journal.Append(Trial, [.. bodies.Select(body => JournalInput.Event(body, "fé'd"))]);

        var entries = Open().Journal.Read(Trial).ToList();
        Assert.Equal(bodies.Select(Convert.ToHexString), entries.Select(entry => Convert.ToHexString(entry.Body.Span)));
        Assert.All(entries, entry => Assert.Equal(("fé'd", Clock.GetUtcNow()), (entry.Source, entry.RecordedAt)));
        Assert.Equal(head, entries[^1].Head);
    }

    [Fact]
    public async Task Processes_that_register_and_append_at_once_make_one_chain()
    {
        string[] spellings = ["Trial-É", " trial-é ", "TRIAL-É", "trial-É"];
        var writers = spellings.Select(name => (Name: name, Store: Open())).ToList();
        await Task.WhenAll(
            writers.Select(writer =>
                Task.Factory.StartNew(
                    () =>
                    {
                        for (var batch = 0; batch < 10; batch++)
                            writer.Store.Journal.Append(
                                writer.Store.Trials.Register(writer.Name),
                                Inputs("a", "b", "c")
                            );
                    },
                    TaskCreationOptions.LongRunning
                )
            )
        );

        var trial = Assert.Single(Store.Trials.All());
        var head = JournalHead.Start(trial.Name);
        foreach (var entry in Store.Journal.Read(trial))
        {
            Assert.True(entry.Follows(head));
            head = entry.Head;
        }

        Assert.Equal(120, head.Position);
    }

    [Fact]
    public void A_lease_passes_only_when_it_runs_out_and_then_fences_its_old_holder()
    {
        var old = Store.Leases.TryAcquire("job", "a", LeaseDuration)!;
        Clock.Advance(LeaseDuration * 0.9);
        Assert.Equal([old], Store.Leases.Renew("a", LeaseDuration));
        Clock.Advance(LeaseDuration * 0.9);
        Assert.Null(Store.Leases.TryAcquire("job", "b", LeaseDuration));

        Clock.Advance(LeaseDuration * 0.1);
        var taken = Store.Leases.TryAcquire("job", "b", LeaseDuration)!;
        Assert.Empty(Store.Leases.Renew("a", LeaseDuration));
        Assert.Equal((false, true), (Holds(old), Holds(taken)));

        Store.Leases.Release(old);
        Assert.True(Holds(taken));
        Store.Leases.Release(taken);
        Assert.False(Holds(taken));
        Assert.True(Store.Leases.TryAcquire("job", "a", LeaseDuration)!.Epoch > taken.Epoch);

        bool Holds(Lease lease) => Store.Database.Write("test", sql => LeaseStore.Fence(sql, lease));
    }

    [Fact]
    public void Findings_come_in_pages_from_either_end()
    {
        var replica = Start();
        Append("a", "b", "c", "d", "e");
        CatchUp(replica);

        Assert.Equal(["ab", "cd", "e"], Read(newestFirst: false));
        Assert.Equal(["ed", "cb", "a"], Read(newestFirst: true));
        Assert.Null(Store.Findings.Page<Rejection>(Trial, limit: 5).Next);

        IEnumerable<string> Read(bool newestFirst) =>
            Pages.All(after =>
            {
                var page = Store.Findings.Page<Rejection>(Trial, after, limit: 2, newestFirst);
                return new Page<string>([string.Concat(page.Items.Select(item => item.Read().Event))], page.Next);
            });
    }

    [Fact]
    public void A_token_works_until_it_expires_or_is_revoked_and_its_secret_is_not_kept()
    {
        var (expiring, secret) = Store.Tokens.Create(
            Trial,
            Role.Dsmb,
            "chair",
            Clock.GetUtcNow().AddDays(1),
            "operator"
        );
        var (lasting, other) = Store.Tokens.Create(Trial, Role.Ingest, "feed", null, "operator");
        Assert.Equal(expiring, Open().Tokens.Authenticate(secret));
        Assert.Null(Store.Tokens.Authenticate(secret + "0"));
        Assert.DoesNotContain(
            Store.Database.Read(sql =>
                sql.Query<string>("SELECT id || name || hash FROM tokens UNION SELECT detail FROM audit")
            ),
            text => text.Contains(secret[3..19], StringComparison.Ordinal)
        );

        Clock.Advance(TimeSpan.FromDays(1));
        Assert.Null(Store.Tokens.Authenticate(secret));
        Assert.Equal(lasting, Store.Tokens.Authenticate(other));
        Assert.Equal(
            (true, false),
            (Store.Tokens.Revoke(lasting, "statistician"), Store.Tokens.Revoke(lasting, "statistician"))
        );
        Assert.Null(Store.Tokens.FindValid(lasting.Id));
        Assert.Equal(
            [("operator", "token_created"), ("operator", "token_created"), ("statistician", "token_revoked")],
            Store.Audit.All(Trial).Select(entry => (entry.Actor, entry.Action))
        );
    }

    [Fact]
    public async Task The_audit_trail_takes_any_text_and_leaves_the_journal_alone()
    {
        Store.Audit.Record(Trial, "a\0b", "read", "half a pair \ud800, a line\nbreak and a 'quote'");

        Assert.Equal(0, Store.Journal.Head(Trial).Position);
        Assert.Equal("half a pair \uFFFD, a line\nbreak and a 'quote'", Assert.Single(Store.Audit.All(Trial)).Detail);
        (await CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_newer_format_is_refused_untouched()
    {
        Execute("UPDATE store_format SET version = version + 1");
        Store.Dispose();
        var before = Contents();

        var plan = Folder.Write("plan.yaml", SampleTrial.Plan());
        foreach (
            var command in new[] { "verify", "token create --trial T --role dsmb --name chair", $"run --plans {plan}" }
        )
        {
            var run = await CommandAsync(command.Split(' '));
            Assert.Equal(2, run.ExitCode);
            Assert.Contains($"format {Schema.Format + 1}, which is newer", run.Error);
        }

        Assert.Equal(before, Contents());

        List<string> Contents()
        {
            if (Location.Folder is { } folder)
                return
                [
                    .. Directory
                        .GetFiles(folder)
                        .Select(file => file + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))),
                ];
            using var database = new PostgresDatabase(Location.Postgres!, Clock);
            return
            [
                .. Schema
                    .Tables.Append("store_format")
                    .SelectMany(table => database.Read(sql => sql.Query<string>($"SELECT r::text FROM {table} r"))),
            ];
        }
    }

    [Fact]
    public async Task Processes_that_start_together_migrate_once()
    {
        var location = await NewLocationAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () => Store.Open(location, StoreUse.CreateIfAbsent, Clock).Dispose(),
                        TaskCreationOptions.LongRunning
                    )
                )
        );

        Assert.Equal(
            [Schema.Format],
            Open(location).Database.Read(sql => sql.Query<int>("SELECT version FROM store_format"))
        );
    }
}
