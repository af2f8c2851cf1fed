using System.Text;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// Every released format is kept as a dump of a SQLite store, which each later release must open and carry on from.
/// </summary>
public class FixtureTests
{
    private static string DumpOf(int format) => $"store-format-{format}.sql";

    public static TheoryData<int> Formats => [.. Enumerable.Range(1, Schema.Format)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_released_store_opens_verifies_and_carries_on(int format)
    {
        await using var service = NewService();
        StoreDump.Load(DumpOf(format), service.DataFolder);

        var verified = await service.CommandAsync("verify");
        Assert.Contains($"intact. {(format == 1 ? 84 : 85)} journal entries, 2 looks", verified.Out);
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(120));

        var statistician = service.As(Role.Statistician);
        Assert.Equal(
            [1, 2, 3],
            (await statistician.Items("looks")).Select(look => look.GetProperty("number").GetInt32())
        );
        foreach (var route in new[] { "alerts", "rejections", "subscriptions", "deliveries" })
            Assert.Single(await statistician.Items(route));
        (await service.CommandAsync("verify")).Succeeded();

        // A dump has no leases, like a backup that release 1.0 made.
        Assert.Single(await service.NoticesAsync(), notice => notice.Cause == NoticeCause.Restored);

        // A released migration that was edited would leave old stores different from new ones.
        using var fresh = Store.Open(
            StoreLocation.InFolder(service.Folder.File("fresh")),
            StoreUse.CreateIfAbsent,
            TimeProvider.System
        );
        Assert.Equal(Definitions(fresh), Definitions(service.Store));
    }

    /// <summary>
    /// Run it once, when a format is released: <c>Service.Tests -explicit only -class '*.FixtureTests'</c>.
    /// </summary>
    [Fact(Explicit = true), Trait("Run", "OnRequest")]
    public async Task Write_the_fixture_of_the_current_format()
    {
        await using var service = NewService();
        await service.StartAsync();
        var subscription = new SubscriptionRequest { Channel = Channel.Email, Address = "chair@example.org" };
        (await service.As(Role.Dsmb).Post("subscriptions", JsonFormat.Write(subscription))).Succeeded();
        await service.SendAsync([.. SampleTrial.Events(80), SampleTrial.Event(0), "malformed"]);
        await service.StopAsync();

        using var store = Store.Open(
            StoreLocation.InFolder(service.DataFolder),
            StoreUse.Existing,
            TimeProvider.System
        );
        var dump = new StringBuilder("BEGIN;\n").AppendJoin(
            "",
            Definitions(store).Select(definition => definition + ";\n")
        );
        foreach (var table in Schema.Tables.Except(["leases"]).Append("store_format"))
        {
            var columns = store.Database.Read(sql =>
                sql.Query<string>("SELECT name FROM pragma_table_info(@table)", new { table })
            );
            var values = columns.Select(column =>
                $"iif(typeof({column}) = 'blob', 'CAST(' || quote(CAST({column} AS TEXT)) || ' AS BLOB)', "
                + $"quote({column}))"
            );
            var select = $"SELECT {string.Join(" || ', ' || ", values)} FROM {table}";
            foreach (var row in store.Database.Read(sql => sql.Query<string>(select)))
                dump.Append("INSERT INTO ").Append(table).Append(" VALUES (").Append(row).Append(");\n");
        }

        await File.WriteAllTextAsync(StoreDump.PathOf(DumpOf(Schema.Format)), dump.Append("COMMIT;\n").ToString());
        await A_released_store_opens_verifies_and_carries_on(Schema.Format);
    }

    /// <summary>Its clock stands still, so that the fixture's alert never ages into reminders.</summary>
    private static TestService NewService() =>
        new(SampleTrial.Plan()) { Time = new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero)) };

    private static List<string> Definitions(Store store) =>
        store.Database.Read(sql =>
            sql.Query<string>("SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite_%' ORDER BY type DESC, name")
        );
}
