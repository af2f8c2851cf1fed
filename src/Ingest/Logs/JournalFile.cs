namespace TrialMonitor.Ingest;

/// <summary>Reads an exported journal, checking its hash chain as it goes.</summary>
internal static class JournalFile
{
    /// <summary>The header, read at once, and the entries, read as they are asked for.</summary>
    public static (JournalHeader Header, IEnumerable<JournalEntry> Entries) Read(
        IEnumerable<LogLine> lines,
        string source
    )
    {
        var reader = lines.GetEnumerator();
        var header = (reader.MoveNext() ? JournalExport.ReadHeader(reader.Current.Bytes.Span) : null)
            ?? throw new UnusableInputException($"{source}, line 1: not a journal's header");
        return (header, Entries(header, Rest(), source));

        IEnumerable<LogLine> Rest()
        {
            while (reader.MoveNext())
                yield return reader.Current;
        }
    }

    /// <param name="lines">The lines after the header.</param>
    /// <exception cref="UnusableInputException">An entry was changed, removed or added.</exception>
    public static IEnumerable<JournalEntry> Entries(JournalHeader header, IEnumerable<LogLine> lines, string source)
    {
        if (header.JournalFormat > JournalExport.Format)
            throw new UnusableInputException(
                $"{source}, line 1: journal format {header.JournalFormat} needs a newer release of TrialMonitor"
            );

        var head = JournalHead.Start(header.Trial);
        foreach (var line in lines)
        {
            var entry = JournalExport.ReadEntry(line.Bytes.Span)
                ?? throw new UnusableInputException($"{source}, line {line.Number}: not a journal entry");
            if (!entry.Follows(head))
                throw new UnusableInputException(
                    $"{source}, line {line.Number}: the hash chain breaks at entry {head.Position + 1}, "
                        + "so the file was changed"
                );
            head = entry.Head;
            yield return entry;
        }

        if (head != header.Head)
            throw new UnusableInputException(
                $"{source}: the journal ends at entry {head.Position}, which is not the head that line 1 gives"
            );
    }
}
