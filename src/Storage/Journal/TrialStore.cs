using System.Collections.Concurrent;

namespace TrialMonitor.Storage;

/// <summary>The trials that the store knows, by name. Names match as all labels do.</summary>
internal sealed class TrialStore(Database database)
{
    /// <summary>Names the journal of input that belongs to no trial. No plan can have this name.</summary>
    public const string Unrouted = "-";

    public const string RegistrationLock = "trials";

    // Trials are never renamed or removed, and their ids rise in commit order, so what was read once stays true.
    private readonly ConcurrentDictionary<string, Trial> byName = new(Labels.Comparer);
    private long highestRead;

    public Trial? Find(string name)
    {
        if (!byName.ContainsKey(name))
            database.Read(ReadNew);
        return byName.GetValueOrDefault(name);
    }

    /// <summary>Finds a trial, or starts its empty journal. This is a transaction of its own.</summary>
    public Trial Register(string name) => Find(name) ?? database.Write("register", sql => Register(sql, name));

    public IReadOnlyList<Trial> All()
    {
        database.Read(ReadNew);
        return [.. byName.Values.OrderBy(trial => trial.Id)];
    }

    private Trial Register(Sql sql, string name)
    {
        database.Lock(sql, RegistrationLock);
        var id = ReadNew(sql) + 1;
        if (byName.TryGetValue(name, out var registered))
            return registered;

        var trial = new Trial(id, name.Trim());
        sql.Execute(
            """
            INSERT INTO trials (id, name, head_position, head_hash) VALUES (@Id, @Name, 0, @journal);
            INSERT INTO folds (trial_id, position, findings) VALUES (@Id, 0, 0);
            INSERT INTO audit_heads (trial_id, position, hash) VALUES (@Id, 0, @audit)
            """,
            new
            {
                trial.Id,
                trial.Name,
                journal = JournalHead.Start(trial.Name).Hash,
                audit = AuditEntry.Start(trial).Hash,
            }
        );
        return trial;
    }

    /// <returns>The highest id.</returns>
    private long ReadNew(Sql sql)
    {
        var highest = Volatile.Read(ref highestRead);
        var added = sql.Query<(long, string)>(
            "SELECT id, name FROM trials WHERE id > @highest ORDER BY id",
            new { highest }
        );
        foreach (var (id, name) in added)
        {
            byName[name] = new Trial(id, name);
            highest = id;
        }
        Volatile.Write(ref highestRead, highest);
        return highest;
    }
}
