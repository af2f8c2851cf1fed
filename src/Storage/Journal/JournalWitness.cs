using System.Collections.Concurrent;

namespace TrialMonitor.Storage;

/// <summary>
/// Notices a journal that has lost committed entries, as after a failover to a standby that was behind. Such a journal
/// is whole in itself, so only a process that saw it before can tell. Hashes are compared, since it may have regrown.
/// </summary>
internal sealed class JournalWitness(Database database)
{
    private readonly ConcurrentDictionary<Trial, JournalHead> remembered = new();
    private readonly ConcurrentDictionary<Trial, bool> rolledBack = new();

    /// <param name="head">It must have been committed.</param>
    public void Remember(Trial trial, JournalHead head) =>
        remembered.AddOrUpdate(trial, head, (_, known) => known.Position > head.Position ? known : head);

    /// <summary>Call it before a newer head is remembered, which would hide the loss of the last.</summary>
    /// <param name="head">The journal's head as it is now.</param>
    public void Check(Sql sql, Trial trial, JournalHead head)
    {
        if (!remembered.TryGetValue(trial, out var known) || known == head || known.Position == 0)
            return;
        var hashes = sql.Query<string>(
            "SELECT hash FROM journal WHERE trial_id = @Id AND position = @Position",
            new { trial.Id, known.Position }
        );
        if (hashes.Contains(known.Hash))
            return;
        rolledBack[trial] = true;
        remembered.TryRemove(trial, out _);
    }

    /// <summary>Checks every journal, the idle ones too.</summary>
    /// <returns>The trials whose journals have lost entries, until each is marked as reported.</returns>
    public List<Trial> FindRollbacks() => database.Read(FindRollbacks);

    public void MarkReported(Trial trial) => rolledBack.TryRemove(trial, out _);

    private List<Trial> FindRollbacks(Sql sql)
    {
        var rows = sql.Query<(long Id, string Name, long Position, string Hash)>(
            "SELECT id, name, head_position, head_hash FROM trials"
        );
        foreach (var row in rows)
        {
            var trial = new Trial(row.Id, row.Name);
            var head = new JournalHead(row.Position, row.Hash);
            Check(sql, trial, head);
            Remember(trial, head);
        }

        return [.. rolledBack.Keys.OrderBy(trial => trial.Id)];
    }
}
