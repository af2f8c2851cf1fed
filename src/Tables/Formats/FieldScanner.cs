namespace TrialMonitor.Tables;

/// <summary>
/// Splits text by RFC 4180, with any line ending and with spaces around quotes. A quote opens a field only at its
/// start: parsers that pair quotes anywhere let a height such as 5'10" swallow the rows below it.
/// </summary>
internal sealed class FieldScanner(string text, char separator, bool skipFirstLine)
{
    private int position = skipFirstLine ? text.AsSpan().IndexOfAny('\r', '\n') : 0;
    private long line = 1;

    /// <summary>Why the rows ended before the text did.</summary>
    public (long Line, string Cause)? Fault { get; private set; }

    /// <summary>The rows that are not blank.</summary>
    public IEnumerable<Row> Rows()
    {
        var cells = new List<Cell>();
        while (position < text.Length && Fault is null)
        {
            var firstLine = line;
            cells.Clear();
            do cells.Add(Field());
            while (Take(separator));

            Take('\r');
            Take('\n');
            line++;
            if (Fault is null && cells.Exists(cell => cell.Text != ""))
                yield return new Row(firstLine, [.. cells]);
        }
    }

    private Cell Field()
    {
        var rest = text.AsSpan(position);
        var bare = rest[..FieldEnd(rest)];
        if (bare.TrimStart() is not ['"', ..])
        {
            position += bare.Length;
            // ="007" is how exports keep a spreadsheet from dropping the zeros.
            return Cell.Of(bare is ['=', '"', .. var kept, '"'] ? kept : bare);
        }

        var start = rest.IndexOf('"') + 1;
        var length = QuotedLength(rest[start..]);
        if (length < 0)
            return Fail("a quote opens here and never closes");
        var quoted = rest.Slice(start, length);
        var after = rest[(start + length + 1)..];
        after = after[..FieldEnd(after)];
        var lineEnds = quoted.Count('\n') + quoted.Count('\r') - quoted.Count("\r\n");
        var hasTail = Cell.Of(after).Text != "";
        if (hasTail && (lineEnds > 0 || quoted.Contains(separator)))
            return Fail("text follows the quote that closes a field; a quote inside a field must be doubled");

        position += start + length + 1 + after.Length;
        line += lineEnds;
        if (hasTail)
            return Cell.Of(bare);
        return Cell.Of(quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"") : quoted);
    }

    private int FieldEnd(ReadOnlySpan<char> rest)
    {
        var end = rest.IndexOfAny(separator, '\r', '\n');
        return end < 0 ? rest.Length : end;
    }

    /// <returns>The distance to the first quote that is not doubled, or -1 if there is none.</returns>
    private static int QuotedLength(ReadOnlySpan<char> rest)
    {
        var length = 0;
        while (true)
        {
            var next = rest[length..].IndexOf('"');
            if (next < 0)
                return -1;
            length += next;
            if (!rest[length..].StartsWith("\"\""))
                return length;
            length += 2;
        }
    }

    private bool Take(char c)
    {
        var found = position < text.Length && text[position] == c;
        if (found)
            position++;
        return found;
    }

    private Cell Fail(string cause)
    {
        Fault = (line, cause);
        return Cell.Blank;
    }
}
