using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TrialMonitor.Tests;

/// <summary>A C# or Razor file of the checkout.</summary>
/// <param name="Name">Its path from the checkout's root, with forward slashes.</param>
internal sealed record SourceFile(string Name, string Text)
{
    private static readonly string[] Folders = ["src", "tests", "benchmarks", "examples"];
    private static readonly string[] BuildFolders = ["bin", "obj"];

    public static IReadOnlyList<SourceFile> All { get; } = [.. Folders.SelectMany(Read)];

    public static IEnumerable<SourceFile> Under(string folder) =>
        All.Where(file => file.Name.StartsWith($"{folder}/", StringComparison.Ordinal));

    public string[] Lines() => Text.Split('\n');

    /// <summary>The file's syntax nodes of one kind. A Razor file has none.</summary>
    public IEnumerable<T> Syntax<T>()
        where T : SyntaxNode
    {
        if (Path.GetExtension(Name) != ".cs")
            return [];
        return CSharpSyntaxTree.ParseText(Text).GetRoot().DescendantNodes().OfType<T>();
    }

    public string PlaceOf(SyntaxNode node) => $"{Name}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static IEnumerable<SourceFile> Read(string folder)
    {
        foreach (var path in Directory.EnumerateFiles(Repository.File(folder), "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');
            var isBuildOutput = name.Split('/').Intersect(BuildFolders).Any();
            if (!isBuildOutput && Path.GetExtension(name) is ".cs" or ".razor")
                yield return new SourceFile(name, File.ReadAllText(path));
        }
    }
}
