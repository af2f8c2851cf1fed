namespace TrialMonitor.Live;

/// <summary>
/// Checks a trial's two hash chains. Each check gives its first fault, or null, and allows for a service that goes on
/// writing.
/// </summary>
internal static class ChainCheck
{
    /// <param name="witnessed">
    /// Heads that were kept outside the store, as from alerts. Only they can expose a journal that was rewritten whole.
    /// </param>
    public static string? OfJournal(Store store, Trial trial, IReadOnlyList<JournalHead> witnessed)
    {
        var stored = store.Journal.Head(trial);
        var head = JournalHead.Start(trial.Name);
        foreach (var entry in store.Journal.Read(trial))
        {
            if (entry.Position != head.Position + 1)
                return $"journal entry {head.Position + 1} is missing";
            if (!entry.Follows(head))
                return $"journal entry {entry.Position} was changed: it does not match its hash";
            head = entry.Head;
            if (witnessed.Count > 0 && Contradicts(witnessed, head))
                return Rewritten(head, "the head that was given");
            if (stored.Position == head.Position && stored != head)
                return Rewritten(head, "the stored head");
        }

        return Ending(
            "journal",
            head,
            witnessed.Append(stored).Max(known => known.Position),
            store.Journal.Head(trial)
        );
    }

    public static string? OfAudit(Store store, Trial trial)
    {
        var stored = store.Audit.Head(trial);
        var head = AuditEntry.Start(trial);
        foreach (var entry in store.Audit.All(trial))
        {
            if (entry.Position != head.Position + 1)
                return $"audit entry {head.Position + 1} is missing";
            if (
                entry.Hash != entry.HashAfter(head.Hash)
                || (stored.Position == entry.Position && stored.Hash != entry.Hash)
            )
                return $"audit entry {entry.Position} was changed: it does not match its hash";
            head = new JournalHead(entry.Position, entry.Hash);
        }

        return Ending("audit", head, stored.Position, store.Audit.Head(trial));
    }

    private static bool Contradicts(IReadOnlyList<JournalHead> witnessed, JournalHead head) =>
        witnessed.Any(known => known.Position == head.Position && known.Hash != head.Hash);

    private static string Rewritten(JournalHead head, string witness) =>
        $"the journal was rewritten at or before entry {head.Position}: it does not match {witness}";

    private static string? Ending(string chain, JournalHead last, long knownToReach, JournalHead storedNow)
    {
        if (last.Position < knownToReach)
            return $"{chain} entry {last.Position + 1} is missing: the chain is known to reach entry {knownToReach}";
        if (last.Position > storedNow.Position)
            return $"{chain} entry {storedNow.Position + 1} lies past the stored head";
        return null;
    }
}
