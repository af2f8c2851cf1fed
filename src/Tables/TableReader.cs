namespace TrialMonitor.Tables;

/// <summary>Reads a table of any format, which it tells from the content.</summary>
internal static class TableReader
{
    public static bool IsBinary(ReadOnlySpan<byte> head) =>
        Workbook.Begins(head) || SasTransport.Begins(head) || ForeignFormats.Advice(head) is not null;

    /// <param name="wanted">
    /// The caller's columns, which find the header below any titles, and the sheet among several.
    /// </param>
    /// <exception cref="UnusableInputException">The file is no table, is damaged, or has no rows.</exception>
    public static Table Read(InputFile file, string? sheet, IReadOnlyCollection<string> wanted)
    {
        var table = ReadFormat(file, sheet, wanted);
        if (table.Rows.Count == 0)
            throw table.Error("the table has a header and no rows");
        if (!file.GuessedCodePage)
            return table;
        var note = $"{file.Name} is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.";
        return table with { GuessedCodePage = true, Notes = [.. table.Notes, note] };
    }

    private static Table ReadFormat(InputFile file, string? sheet, IReadOnlyCollection<string> wanted)
    {
        if (Workbook.Begins(file.Head))
            return Choose(file, Workbook.Read(file, wanted), sheet, wanted);
        if (SasTransport.Begins(file.Head))
            return Choose(file, SasTransport.Read(file), sheet, wanted);
        return ReadText(file, wanted);
    }

    private static Table ReadText(InputFile file, IReadOnlyCollection<string> wanted)
    {
        var head = file.HeadText;
        if (ForeignFormats.Advice(file.Head) is { } advice)
            throw Unusable(advice);
        if (head.Count(c => c < ' ' && !char.IsWhiteSpace(c)) > 4 + (head.Length / 20))
            throw Unusable(
                "this is not a table that can be read; save it as CSV, xlsx, SAS transport (xpt), "
                    + "Dataset-JSON or JSON Lines"
            );

        var text = file.Text().ReadToEnd();
        if (string.IsNullOrWhiteSpace(text))
            throw Unusable("the file is empty");
        return JsonTables.Begins(text) ? JsonTables.Read(text, file.Name) : DelimitedText.Read(text, file.Name, wanted);

        UnusableInputException Unusable(string cause) => new($"{file.Name}: {cause}");
    }

    private static Table Choose(
        InputFile file,
        IReadOnlyList<Table> sheets,
        string? name,
        IReadOnlyCollection<string> wanted
    )
    {
        if (sheets.Count == 0)
            throw new UnusableInputException($"{file.Name}: the file is empty");
        if (name is not null)
        {
            return sheets.FirstOrDefault(sheet => Labels.Same(sheet.Sheet, name))
                ?? (int.TryParse(name, out var number) ? sheets.ElementAtOrDefault(number - 1) : null)
                ?? throw new UnusableInputException(
                    $"{file.Name}: there is no sheet {Phrases.Quote(name)}; it has {Names(sheets)}"
                );
        }

        var best = sheets
            .GroupBy(sheet => (sheet.Rows.Count > 0, wanted.Count(sheet.Has), sheet.Columns.Count > 1))
            .MaxBy(equals => equals.Key)!
            .ToList();
        if (best.Count > 1)
            throw new UnusableInputException(
                $"{file.Name}: the sheets {Names(best)} could each be the table; choose one with --sheet"
            );
        if (sheets.Count == 1)
            return best[0];
        var note = $"Read the sheet {Names(best)} of {file.Name}; --sheet chooses another.";
        return best[0] with { Notes = [note, .. best[0].Notes] };

        static string Names(IEnumerable<Table> sheets) =>
            Phrases.List(sheets.Select(sheet => Phrases.Quote(sheet.Sheet!)), most: 20);
    }
}
