using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TrialMonitor.Tests;

/// <summary>Holds the compiled projects to the table in docs/architecture.md.</summary>
public sealed class DependencyTests
{
    private const string Library = "IncrementalStats";
    private const string Host = "TrialMonitor";

    /// <summary>The projects whose internals each one may use. All may use the library's public types.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [Library] = [],
        ["Monitoring"] = [],
        ["Tables"] = ["Monitoring"],
        ["Ingest"] = ["Monitoring", "Tables"],
        ["Alerts"] = ["Monitoring"],
        ["Channels"] = ["Monitoring", "Alerts"],
        ["Storage"] = ["Monitoring", "Alerts"],
        ["Live"] = ["Monitoring", "Storage"],
        ["Simulation"] = ["Monitoring"],
        ["Reports"] = ["Monitoring"],
        ["Web"] = ["Monitoring", "Alerts", "Storage", "Live", "Reports"],
        [Host] =
        [
            "Monitoring",
            "Tables",
            "Ingest",
            "Alerts",
            "Channels",
            "Storage",
            "Live",
            "Simulation",
            "Reports",
            "Web",
        ],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Fact]
    public void Every_project_has_a_rule()
    {
        var folders = Directory.GetDirectories(Repository.File("src")).Select(Path.GetFileName);

        Assert.Equal(MayUse.Keys.Order(), folders.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_projects_that_it_may(string project)
    {
        var references = AssemblyOf(project).GetReferencedAssemblies().Select(reference => reference.Name);
        var used = MayUse.Keys.Where(other => references.Contains(AssemblyNameOf(other)));

        Assert.Empty(used.Except([Library, .. MayUse[project]]));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_shows_its_internals_only_to_those_that_may_use_it(string project)
    {
        var friends = AssemblyOf(project)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(attribute => attribute.AssemblyName);
        var seeing = MayUse.Keys.Where(other => friends.Contains(AssemblyNameOf(other)));

        Assert.All(seeing, other => Assert.Contains(project, MayUse[other]));
    }

    [Theory]
    [InlineData("Storage", "MailKit", "MimeKit", "Confluent.Kafka")]
    [InlineData("Live", "MailKit", "MimeKit", "Confluent.Kafka")]
    [InlineData("Web", "MailKit", "MimeKit", "Confluent.Kafka")]
    [InlineData("Monitoring", "Npgsql", "Microsoft.Data.Sqlite", "Confluent.Kafka")]
    public void A_project_does_not_reach_clients_that_are_not_its_business(string project, params string[] clients)
    {
        var reached = ProjectsReachedFrom(project)
            .SelectMany(other => AssemblyOf(other).GetReferencedAssemblies())
            .Select(reference => reference.Name);

        Assert.Empty(reached.Intersect(clients));
    }

    /// <summary>Razor makes each component public, and so each type that a component takes.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_library_and_the_projects_with_Razor_components_have_public_types(string project)
    {
        var mayHavePublicTypes = project is Library or "Reports" or "Web";

        // ASP.NET Core makes the class of the entry point public.
        var publicTypes = AssemblyOf(project).GetExportedTypes().Where(type => type.FullName != "Program");

        Assert.Equal(mayHavePublicTypes, publicTypes.Any());
    }

    [Fact]
    public void The_namespaces_of_the_host_form_no_cycle()
    {
        var edges = (
            from file in SourceFile.Under($"src/{Host}")
            from declared in file.Syntax<FileScopedNamespaceDeclarationSyntax>()
            from used in file.Syntax<UsingDirectiveSyntax>()
            select (From: declared.Name.ToString(), To: used.NamespaceOrType.ToString())
        ).ToHashSet();
        Assert.Contains(("TrialMonitor.Commands", "TrialMonitor.Hosting"), edges);

        // An edge to a namespace that uses nothing is on no cycle. What cannot be peeled off that way is.
        int peeled;
        do
        {
            var users = edges.Select(edge => edge.From).ToHashSet();
            peeled = edges.RemoveWhere(edge => !users.Contains(edge.To));
        } while (peeled > 0);

        Assert.Empty(edges);
    }

    [Fact]
    public void The_host_is_a_small_part_of_the_source()
    {
        var hostLines = SourceFile.Under($"src/{Host}").Sum(file => file.Lines().Length);
        var allLines = SourceFile.Under("src").Sum(file => file.Lines().Length);

        Assert.InRange(hostLines / (double)allLines, 0.01, 0.15);
    }

    private static IEnumerable<string> ProjectsReachedFrom(string project) =>
        MayUse[project].SelectMany(ProjectsReachedFrom).Append(project);

    private static Assembly AssemblyOf(string project) => Assembly.Load(AssemblyNameOf(project));

    private static string AssemblyNameOf(string project) =>
        project switch
        {
            Library => Library,
            Host => "trialmonitor",
            _ => $"TrialMonitor.{project}",
        };
}
