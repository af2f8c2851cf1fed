using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace TrialMonitor.Tables;

/// <summary>
/// SAS transport files, version 5 (SAS technical paper TS-140) and its long-name version 8: 80-byte records, in which
/// each data set has headers, a description of each variable, and then its rows end to end.
/// </summary>
internal sealed class SasTransport
{
    private const int RecordBytes = 80;

    private readonly InputFile file;
    private readonly ReadOnlyMemory<byte> bytes;
    private readonly bool isVersion8;
    private int position;

    private SasTransport(InputFile file)
    {
        using var copy = new MemoryStream();
        file.Bytes().CopyTo(copy);
        this.file = file;
        bytes = copy.GetBuffer().AsMemory(0, (int)copy.Length);
        isVersion8 = IsHeader(0, "LIBV8");
    }

    public static bool Begins(ReadOnlySpan<byte> head) => head.StartsWith("HEADER RECORD*******LIB"u8);

    public static IReadOnlyList<Table> Read(InputFile file) => new SasTransport(file).DataSets();

    private string MemberHeader => isVersion8 ? "MEMBV8" : "MEMBER";

    private List<Table> DataSets()
    {
        if (bytes.Length % RecordBytes != 0)
            throw Damaged(
                $"its length is not a multiple of {RecordBytes} bytes, so it was cut short or copied as text"
            );
        Header(isVersion8 ? "LIBV8" : "LIBRARY");
        Take(2 * RecordBytes);
        var sets = new List<Table>();
        while (position < bytes.Length)
            sets.Add(DataSet());
        return sets;
    }

    private Table DataSet()
    {
        var descriptionBytes = Digits(Header(MemberHeader)[74..78]);
        if (descriptionBytes is not (136 or 140))
            throw Damaged("a variable's description has an unknown size");
        Header(isVersion8 ? "DSCPTV8" : "DSCRPTR");
        var name = Text(Take(2 * RecordBytes).Slice(8, isVersion8 ? 32 : 8)).Text;
        var count = Digits(Header(isVersion8 ? "NAMSTV8" : "NAMESTR")[53..58]);
        var descriptions = Take((count * descriptionBytes + RecordBytes - 1) / RecordBytes * RecordBytes);
        var variables = new List<Variable>();
        for (var i = 0; i < count; i++)
            variables.Add(Describe(descriptions.Slice(i * descriptionBytes, descriptionBytes)));

        if (IsHeader(position, "LABELV8") || IsHeader(position, "LABELV9"))
            ReadLongLabels(variables);
        while (isVersion8 && !IsHeader(position, "OBSV8"))
            Take(RecordBytes);
        Header(isVersion8 ? "OBSV8" : "OBS");
        return new Table(file.Name, "row", [.. variables.Select(variable => variable.Name)], Rows(variables))
        {
            Sheet = name,
            HasOwnMissing = true,
            ColumnLabels = variables.ConvertAll(variable => variable.Label),
        };
    }

    /// <summary>
    /// Labels past 40 bytes. Each entry has the variable's number and the lengths of its texts, then those texts: the
    /// name, the label and, in LABELV9, two formats.
    /// </summary>
    private void ReadLongLabels(List<Variable> variables)
    {
        var texts = IsHeader(position, "LABELV9") ? 4 : 2;
        var count = Digits(Take(RecordBytes)[48..63].Trim((byte)' '));
        var start = position;
        for (var entry = 0; entry < count; entry++)
        {
            var index = TakeNumber() - 1;
            var lengths = Enumerable.Range(0, texts).Select(_ => TakeNumber()).ToList();
            var label = Text(Take(lengths.Sum()).Slice(lengths[0], lengths[1])).Text;
            if (index >= 0 && index < variables.Count)
                variables[index] = variables[index] with { Label = label };
        }

        Take((RecordBytes - (position - start) % RecordBytes) % RecordBytes);
    }

    private int TakeNumber() => BinaryPrimitives.ReadUInt16BigEndian(Take(2));

    private Variable Describe(ReadOnlySpan<byte> description)
    {
        var type = BinaryPrimitives.ReadInt16BigEndian(description);
        var length = BinaryPrimitives.ReadInt16BigEndian(description[4..]);
        var longName = isVersion8 ? Text(description[88..120]).Text : "";
        var name = longName == "" ? Text(description[8..16]).Text : longName;
        var isNumeric = type == 1 && length is >= 2 and <= 8;
        var isText = type == 2 && length >= 1;
        if (!isNumeric && !isText)
            throw Damaged($"the variable {Phrases.Quote(name)} has an impossible type or length");

        var offset = BinaryPrimitives.ReadInt32BigEndian(description[84..]);
        var format = Text(description[56..64]).Text;
        var label = Text(description[16..56]).Text;
        return new Variable(name, label, isNumeric, offset, length, SasValues.SecondsPerUnit(format));
    }

    private List<Row> Rows(List<Variable> variables)
    {
        var rowBytes = 0L;
        foreach (var variable in variables.OrderBy(variable => variable.Offset))
        {
            if (variable.Offset != rowBytes)
                throw Damaged("its variables overlap or leave gaps");
            rowBytes += variable.Length;
        }
        if (rowBytes == 0)
            throw Damaged("a data set has no variables");

        var end = position;
        while (end < bytes.Length && !IsHeader(end, MemberHeader))
            end += RecordBytes;
        var data = Take(end - position);

        // The number of rows is not stored. Spaces fill the last record.
        var rows = new List<Row>();
        for (var number = 1; data.Length >= RecordBytes || data.ContainsAnyExcept((byte)' ', (byte)0); number++)
        {
            if (data.Length < rowBytes)
                throw Damaged($"it ends in the middle of row {number}");
            var cells = new Cell[variables.Count];
            for (var i = 0; i < cells.Length; i++)
            {
                var field = data.Slice(variables[i].Offset, variables[i].Length);
                cells[i] = variables[i].IsNumeric ? SasValues.Read(field, variables[i].SecondsPerUnit) : Text(field);
            }

            if (Array.Exists(cells, cell => cell.Text != ""))
                rows.Add(new Row(number, cells));
            data = data[(int)rowBytes..];
        }

        return rows;
    }

    private bool IsHeader(int at, string kind) =>
        bytes.Span[at..] is { Length: >= RecordBytes } record
        && record.StartsWith("HEADER RECORD*******"u8)
        && Ascii.Equals(record[20..28].TrimEnd((byte)' '), kind);

    private ReadOnlySpan<byte> Header(string kind) =>
        IsHeader(position, kind)
            ? Take(RecordBytes)
            : throw Damaged($"the {kind} header is missing at byte {position}");

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > bytes.Length - position)
            throw Damaged("it ends in the middle of its headers");
        position += count;
        return bytes.Span.Slice(position - count, count);
    }

    private int Digits(ReadOnlySpan<byte> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Damaged("a count in a header is not a number");

    private Cell Text(ReadOnlySpan<byte> field) => Cell.Of(file.Decoding.GetString(field.TrimEnd((byte)' ')));

    private UnusableInputException Damaged(string cause) =>
        new($"{file.Name}: the SAS transport file is damaged: {cause}");

    private sealed record Variable(
        string Name,
        string Label,
        bool IsNumeric,
        int Offset,
        int Length,
        int? SecondsPerUnit
    );
}
