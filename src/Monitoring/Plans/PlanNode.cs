using System.Globalization;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// A value in a YAML file that knows its place, so that every complaint names the line and the field.
/// </summary>
/// <param name="Content">A string, a list of nodes, a list of keyed nodes, or null for an empty value.</param>
internal sealed record PlanNode(string Source, long Line, string Path, object? Content)
{
    public UnusableInputException Error(string cause) =>
        new($"{Source}, line {Line}: {(Path == "" ? "" : Path + ": ")}{cause}");

    public bool IsText => Content is string;

    public bool IsList => Content is List<PlanNode>;

    public bool HasKeys => Content is List<(string, PlanNode)>;

    /// <summary>The value under a key, or null if the key is absent or has no value.</summary>
    public PlanNode? this[string key] =>
        Entries().FirstOrDefault(entry => entry.Key == key).Value is { Content: not null } node ? node : null;

    public PlanNode Required(string key) => this[key] ?? throw Error($"the key '{key}' is missing");

    public IReadOnlyList<(string Key, PlanNode Value)> Entries() =>
        Content as List<(string, PlanNode)> ?? throw Error("expected keys with values, such as 'name: value'");

    /// <summary>Refuses any key but these.</summary>
    public PlanNode Keys(params string[] known)
    {
        foreach (var (key, value) in Entries().Where(entry => !known.Contains(entry.Key)))
            throw value.Error($"unknown key '{key}'; the nearest known key is '{Labels.Nearest(key, known)[0]}'");
        return this;
    }

    public IReadOnlyList<T> List<T>(Func<PlanNode, T> read) =>
        Content is List<PlanNode> items ? [.. items.Select(read)] : throw Error("expected a list, such as [a, b]");

    /// <summary>Refuses a key, if it is given and <paramref name="isWrong"/>.</summary>
    public void Refuse(string key, bool isWrong, string cause)
    {
        if (isWrong && this[key] is { } value)
            throw value.Error(cause);
    }

    /// <summary>One value, or a list of them.</summary>
    public IReadOnlyList<string> Texts() => IsList ? List(item => item.TextOrBlank()) : [TextOrBlank()];

    /// <summary>A plain name, or the <c>name</c> of an entry that may also have these keys.</summary>
    public string Name(params string[] otherKeys) =>
        HasKeys ? Keys(["name", .. otherKeys]).Required("name").Text() : Text();

    /// <summary>The value under a key of an entry that may be a plain name instead.</summary>
    public PlanNode? Detail(string key) => HasKeys ? this[key] : null;

    /// <summary>A date stands for the start or the end of its day in the zone.</summary>
    public DateTimeOffset Time(TimeZoneInfo zone, bool endOfDay = false)
    {
        if (Times.Parse(Text()) is not { Year: >= 1900 and <= 2400 } time)
            throw Error($"'{Text()}' is not a date such as 2026-03-01, or a time such as 2026-03-01T09:00:00Z");
        if (!Times.IsDate(Text()))
            return time;
        var onTheClock = endOfDay ? time.DateTime.AddDays(1).AddTicks(-1) : time.DateTime;
        return new DateTimeOffset(onTheClock, zone.GetUtcOffset(onTheClock)).ToUniversalTime();
    }

    /// <summary>A list that is not empty and names nothing twice.</summary>
    public IReadOnlyList<T> NamedList<T>(Func<PlanNode, T> read, Func<T, string> nameOf)
    {
        var names = new HashSet<string>(Labels.Comparer);
        var items = List(node =>
        {
            var item = read(node);
            return names.Add(nameOf(item)) ? item : throw node.Error($"'{nameOf(item)}' is listed twice");
        });
        return items.Count > 0 ? items : throw Error("the list is empty");
    }

    public string TextOrBlank() =>
        Content is null or string ? (Content as string ?? "").Trim() : throw Error("expected a single value");

    public string Text() => TextOrBlank() is { Length: > 0 } text ? text : throw Error("the value is blank");

    public int Integer(int min, int max = int.MaxValue)
    {
        var number = Number();
        if (decimal.IsInteger(number) && number >= min && number <= max)
            return (int)number;
        var bounds = max == int.MaxValue ? $"of at least {min}" : $"from {min} to {max}";
        throw Error($"expected a whole number {bounds}, not '{Text()}'");
    }

    public decimal Number() =>
        decimal.TryParse(Text().Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Error(
                $"'{Text()}' is not a number"
                    + (Text().Contains(',') ? "; write a decimal point, and no thousands separator" : "")
            );

    public double Real() => double.Parse(Number().ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public string OneOf(IReadOnlyList<string> choices) =>
        choices.FirstOrDefault(choice => Labels.Same(choice, Text()))
        ?? throw Error($"'{Text()}' is not one of: {string.Join(", ", choices)}");

    public T Choice<T>()
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName).ToList();
        return Enum.GetValues<T>()[names.IndexOf(OneOf(names))];
    }
}
