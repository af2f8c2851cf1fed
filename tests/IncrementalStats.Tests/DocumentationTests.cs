namespace TrialMonitor.Tests;

public sealed class DocumentationTests
{
    [Fact]
    public void The_library_pages_example_is_the_project_that_CI_compiles() =>
        Assert.Contains(
            $"```csharp\n{File.ReadAllText(Repository.File("examples/LibraryExample/Program.cs"))}```",
            File.ReadAllText(Repository.File("docs/library.md"))
        );
}
