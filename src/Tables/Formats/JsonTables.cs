using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// CDISC Dataset-JSON 1.1 in both its forms, and an object for each row, as JSON Lines or in one array.
/// </summary>
internal static partial class JsonTables
{
    public static bool Begins(string text) => text.Contains('{') && Opening().IsMatch(text);

    public static Table Read(string text, string name)
    {
        try
        {
            var values = Values(Encoding.UTF8.GetBytes(text));
            var first = values.FirstOrDefault().Json;
            if (values.Count == 1 && first.ValueKind == JsonValueKind.Array)
                return Objects(name, "row", Numbered(first.EnumerateArray()));
            if (IsMetadata(first))
                return DatasetJson(name, first, values.Skip(1).Select(value => value.Json));
            return Objects(name, "line", values);
        }
        catch (JsonException error)
        {
            throw new UnusableInputException(
                $"{name}, line {error.LineNumber + 1}: "
                    + $"the JSON is not valid at byte {error.BytePositionInLine + 1}, or is cut short",
                error
            );
        }
        catch (InvalidOperationException error)
        {
            throw new UnusableInputException($"{name}: the JSON holds an escape that is not valid Unicode", error);
        }
    }

    private static List<(long Line, JsonElement Json)> Values(ReadOnlySpan<byte> json)
    {
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var reader = new Utf8JsonReader(json, options);
        var values = new List<(long, JsonElement)>();
        var lineEnd = (byte)(json.Contains((byte)'\n') ? '\n' : '\r');
        var line = 1L;
        var counted = 0;
        while (reader.Read())
        {
            line += json[counted..(int)reader.TokenStartIndex].Count(lineEnd);
            counted = (int)reader.TokenStartIndex;
            values.Add((line, JsonElement.ParseValue(ref reader)));
        }

        return values;
    }

    private static Table Objects(string name, string unit, IEnumerable<(long Line, JsonElement Json)> objects)
    {
        var columns = new OrderedDictionary<string, int>(Labels.Comparer);
        var rows = new List<Row>();
        foreach (var (line, json) in objects)
        {
            if (json.ValueKind != JsonValueKind.Object)
                throw new UnusableInputException(
                    $"{name}, {unit} {line}: expected an object of column names and values"
                );
            var cells = new Dictionary<int, Cell>();
            foreach (var member in json.EnumerateObject())
            {
                columns.TryAdd(member.Name, columns.Count);
                if (!cells.TryAdd(columns[member.Name], CellOf(member.Value)))
                    throw new UnusableInputException(
                        $"{name}, {unit} {line}: {Phrases.Quote(member.Name)} is given twice"
                    );
            }

            if (cells.Count == 0)
                continue;
            var places = Enumerable.Range(0, cells.Keys.Max() + 1);
            rows.Add(new Row(line, [.. places.Select(i => cells.GetValueOrDefault(i, Cell.Blank))]));
        }

        return new Table(name, unit, [.. columns.Keys.Select(column => column.Trim())], rows) { HasOwnMissing = true };
    }

    /// <summary>
    /// A column's declared type is not enforced: CDISC's own examples hold fractions in integer columns.
    /// </summary>
    private static Table DatasetJson(string name, JsonElement metadata, IEnumerable<JsonElement> laterLines)
    {
        var columns = Items(Member(metadata, "columns"));
        if (columns.Count == 0 || columns.Exists(column => Member(column, "name") is null))
            throw new UnusableInputException(
                $"{name}: 'columns' must name each column, as in Dataset-JSON 1.1; version 1.0 is not read"
            );

        // A decimal is a string, with a decimal point and perhaps commas between thousands.
        var isDecimal = columns.ConvertAll(column => Member(column, "dataType")?.ToString() == "decimal");
        var rows = new List<Row>();
        foreach (var (line, json) in Numbered([.. Items(Member(metadata, "rows")), .. laterLines]))
        {
            if (json.ValueKind != JsonValueKind.Array || json.GetArrayLength() != columns.Count)
                throw new UnusableInputException(
                    $"{name}, row {line}: expected a list of {columns.Count} values, one for each column"
                );
            rows.Add(new Row(line, [.. json.EnumerateArray().Select((value, i) => CellOf(value, isDecimal[i]))]));
        }

        if (
            Member(metadata, "records") is { ValueKind: JsonValueKind.Number } records
            && records.GetDouble() != rows.Count
        )
            throw new UnusableInputException(
                $"{name}: 'records' promises {records} rows and there are {rows.Count}; is the file cut short?"
            );
        return new Table(
            name,
            "row",
            [.. columns.Select(column => Member(column, "name")!.Value.ToString().Trim())],
            rows
        )
        {
            HasOwnMissing = true,
            ColumnLabels = columns.ConvertAll(column => Member(column, "label")?.ToString().Trim() ?? ""),
        };
    }

    private static bool IsMetadata(JsonElement json) =>
        Member(json, "datasetJSONVersion") is not null || Member(json, "columns")?.ValueKind == JsonValueKind.Array;

    private static Cell CellOf(JsonElement value, bool isDecimal = false) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => Cell.Blank,
            JsonValueKind.String => Cell.Of(value.GetString()) with { IsNumber = isDecimal },
            var kind => new Cell(value.GetRawText(), IsNumber: kind == JsonValueKind.Number),
        };

    private static JsonElement? Member(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var member) ? member : null;

    private static List<JsonElement> Items(JsonElement? json) =>
        json is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : [];

    private static IEnumerable<(long Line, JsonElement Json)> Numbered(IEnumerable<JsonElement> rows) =>
        rows.Select((row, i) => (i + 1L, row));

    [GeneratedRegex("""\A(\s*//.*\n)*\s*(\[\s*)?\{\s*["}]""")]
    private static partial Regex Opening();
}
