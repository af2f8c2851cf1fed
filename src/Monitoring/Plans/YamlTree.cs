using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TrialMonitor.Monitoring;

/// <summary>Parses YAML into <see cref="PlanNode"/>s, within bounds that no real plan comes near.</summary>
internal sealed class YamlTree
{
    public const int MaxLength = 1 << 20;
    private const int MaxDepth = 16;
    private const int MaxNodes = 200_000;

    private readonly Dictionary<AnchorName, (PlanNode Node, int Size)> anchors = [];
    private readonly Parser parser;
    private readonly string source;
    private int nodes;

    private YamlTree(string text, string source)
    {
        parser = new Parser(new StringReader(text));
        this.source = source;
    }

    public static PlanNode Parse(string text, string source)
    {
        if (text.Length > MaxLength)
            throw new UnusableInputException($"{source}: the file passes the limit of {Figures.Bytes(MaxLength)}");

        var tree = new YamlTree(text.TrimStart('\uFEFF'), source);
        try
        {
            return tree.Document();
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet gives some errors no place, or the start of the file; they lie no earlier than what it had
            // parsed.
            var line = Math.Max((error as YamlException)?.Start.Line ?? 1, tree.parser.Current?.End.Line ?? 1);
            var (place, cause) = UnseenCause(text, line) ?? (line, error.Message);
            throw new UnusableInputException($"{source}, line {place}: not valid YAML: {cause}", error);
        }
    }

    /// <summary>White space that an editor does not show, on the failing line or just after it.</summary>
    private static (long Line, string Cause)? UnseenCause(string text, long failingLine)
    {
        foreach (
            var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index().Skip((int)failingLine - 1).Take(3)
        )
        {
            if (line.TrimStart(' ').StartsWith('\t'))
                return (index + 1, "the line is indented with a tab; use spaces");
            if (line.Contains(":\u00A0", StringComparison.Ordinal))
                return (index + 1, "a no-break space follows the colon; use a plain space");
        }

        return null;
    }

    private PlanNode Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            throw new UnusableInputException($"{source}, line 1: the file is empty");
        var root = Node("", 0, null);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var next)
            ? throw (root with { Line = next.Start.Line }).Error("a second document starts here")
            : root;
    }

    private PlanNode Node(string path, int depth, long? keyLine)
    {
        var first = parser.Consume<ParsingEvent>();
        var node = new PlanNode(source, keyLine ?? first.Start.Line, path, null);
        var nodesBefore = nodes++;
        if (depth > MaxDepth)
            throw node.Error($"nested past the limit of {MaxDepth} levels");

        node = node with
        {
            Content = first switch
            {
                Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
                Scalar scalar => scalar.Value,
                SequenceStart => Items(path, depth),
                MappingStart => Entries(path, depth),
                AnchorAlias alias => Resolve(alias, node),
                _ => throw node.Error("expected a value"),
            },
        };
        if (nodes > MaxNodes)
            throw node.Error($"the file expands past the limit of {MaxNodes} values");
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor] = (node, nodes - nodesBefore);
        return node;
    }

    private object? Resolve(AnchorAlias alias, PlanNode place)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchor))
            throw place.Error($"no anchor is named '{alias.Value}'");
        nodes += anchor.Size;
        return anchor.Node.Content;
    }

    private List<PlanNode> Items(string path, int depth)
    {
        var items = new List<PlanNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Node($"{path}[{items.Count + 1}]", depth + 1, null));
        return items;
    }

    private List<(string, PlanNode)> Entries(string path, int depth)
    {
        var entries = new List<(string, PlanNode)>();
        var keys = new HashSet<string>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = Node(path, depth + 1, null);
            var key = keyNode.Text();
            if (key.Length > 200)
                throw keyNode.Error("a key is longer than 200 characters");
            var value = Node(path == "" ? key : $"{path}.{key}", depth + 1, keyNode.Line);
            entries.Add(keys.Add(key) ? (key, value) : throw value.Error("this key is given twice"));
        }

        return entries;
    }
}
