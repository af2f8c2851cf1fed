using System.Text;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// The journal: the rules, limits, the plan, 80 events with looks at entries 43 and 83, a rejection at 84, and 10 more
/// events.
/// </summary>
public abstract class VerifyTests(PostgresServer? postgres) : StoreSuite(postgres)
{
    public sealed class OnSqlite() : VerifyTests(null);

    public sealed class OnPostgres(PostgresServer postgres) : VerifyTests(postgres);

    private static readonly string[] Events = [.. SampleTrial.Events(80), "malformed", .. SampleTrial.Events(90)[80..]];

    [Theory]
    [InlineData("UPDATE journal SET body = @forged WHERE position = 17", "journal entry 17 was changed")]
    [InlineData("UPDATE journal SET recorded_at = recorded_at + 1 WHERE position = 94", "journal entry 94 was changed")]
    [InlineData("DELETE FROM journal WHERE position = 50", "journal entry 50 is missing")]
    [InlineData("DELETE FROM journal WHERE position > 90", "journal entry 91 is missing")]
    [InlineData(
        "UPDATE findings SET body = replace(body, '\"patients\":40', '\"patients\":41')",
        "look 1 of score, which journal entry 43 gives, differs"
    )]
    [InlineData(
        "UPDATE findings SET body = replace(body, 'south', 'north') WHERE kind = 'alert'",
        "the alert, which journal entry 83 gives, differs"
    )]
    [InlineData(
        "DELETE FROM findings WHERE kind = 'alert'",
        "the alert, which journal entry 83 gives, is not recorded"
    )]
    [InlineData(
        "DELETE FROM findings WHERE kind = 'rejected'",
        "the rejection, which journal entry 84 gives, is not recorded"
    )]
    [InlineData(
        "INSERT INTO findings SELECT trial_id, kind, 99, name, number, 90, hash, 0, body "
            + "FROM findings WHERE kind = 'alert'",
        "at journal entry 90"
    )]
    [InlineData(
        "UPDATE folds SET accrual = replace(accrual, '\"enrolled\":90', '\"enrolled\":99')",
        "the recorded accrual differs"
    )]
    [InlineData(
        """UPDATE folds SET watch_state = '{"blind_spots":[{"cause":"closed"}]}'""",
        "the recorded state of the watch differs"
    )]
    [InlineData("UPDATE audit SET actor = 'someone else' WHERE position = 1", "audit entry 1 was changed")]
    [InlineData("DELETE FROM audit WHERE position = 2", "audit entry 2 is missing")]
    public async Task Tampering_exits_with_3_and_names_the_entry(string statement, string fault)
    {
        Fill(Store, Events);
        Assert.Contains("intact. 94 journal entries, 2 looks", (await CommandAsync("verify")).Succeeded().Out);

        Execute(statement, new { forged = Encoding.UTF8.GetBytes(SampleTrial.Event(13).Replace("drug", "placebo")) });
        var run = await CommandAsync("verify");
        Assert.Equal(3, run.ExitCode);
        Assert.Contains(fault, run.Out);
    }

    [Fact]
    public async Task Only_the_head_from_an_alert_exposes_a_store_that_was_rebuilt_whole()
    {
        Fill(Store, Events);
        var (position, hash) = Assert.Single(Store.Findings.All<Alert>(Trial)).Head;
        string[] withHead = ["verify", "--head", $"{position}:{hash}"];
        (await CommandAsync(withHead)).Succeeded();

        (string[], string)[] forgeries =
        [
            (SampleTrial.Events(90, heterogeneous: false), "rewritten at or before entry 83"),
            (Events[..60], "entry 64 is missing"),
        ];
        foreach (var (events, fault) in forgeries)
        {
            var rebuilt = await NewLocationAsync();
            Fill(Open(rebuilt), events);
            (await CommandAsync(rebuilt, "verify")).Succeeded();
            var run = await CommandAsync(rebuilt, withHead);
            Assert.Equal(3, run.ExitCode);
            Assert.Contains(fault, run.Out);
        }
    }

    private void Fill(Store store, string[] events)
    {
        var replica = Start(store: store);
        store.Journal.Append(replica.Runners[0].Trial, Inputs(events));
        CatchUp(replica);
    }
}
