using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TrialMonitor.Tests;

/// <summary>The rules of style that neither the formatter nor the analyzers hold.</summary>
public sealed class StyleTests
{
    private const int Columns = 120;

    /// <summary>The formatter does not break comments, strings or Razor markup.</summary>
    [Fact]
    public void No_line_is_wider_than_the_page()
    {
        var places =
            from file in SourceFile.All
            from line in file.Lines().Index()
            where line.Item.Length > Columns
            select $"{file.Name}:{line.Index + 1}";

        AssertNone(places, $"These lines pass {Columns} columns");
    }

    [Fact]
    public void Each_type_of_the_product_is_in_a_file_of_its_name()
    {
        var places =
            from file in SourceFile.Under("src")
            from type in file.Syntax<BaseTypeDeclarationSyntax>()
            where type.Parent is not TypeDeclarationSyntax
            where type.Identifier.Text != Path.GetFileName(file.Name).Split('.')[0]
            select file.PlaceOf(type);

        AssertNone(places, "These types need a file of their own name");
    }

    [Fact]
    public void No_statement_packs_several_assignments_into_a_tuple()
    {
        var places =
            from file in SourceFile.All
            from assignment in file.Syntax<AssignmentExpressionSyntax>()
            where assignment is { Left: TupleExpressionSyntax or DeclarationExpressionSyntax }
            where assignment.Right is TupleExpressionSyntax
            where !IsSwap(assignment)
            select file.PlaceOf(assignment);

        AssertNone(places, "Write one assignment a statement");
    }

    [Fact]
    public void No_exception_is_classified_by_its_stack_trace()
    {
        var places =
            from file in SourceFile.Under("src")
            from name in file.Syntax<IdentifierNameSyntax>()
            where name.Identifier.Text == nameof(Exception.StackTrace)
            where name.Ancestors().Any(node => node is CatchFilterClauseSyntax or BinaryExpressionSyntax)
            select file.PlaceOf(name);

        AssertNone(places, "Catch by type, or where the call is made");
    }

    private static bool IsSwap(AssignmentExpressionSyntax assignment)
    {
        if (assignment is not { Left: TupleExpressionSyntax left, Right: TupleExpressionSyntax right })
            return false;
        var targets = left.Arguments.Select(argument => argument.ToString());
        var values = right.Arguments.Select(argument => argument.ToString());
        return targets.SequenceEqual(values.Reverse());
    }

    private static void AssertNone(IEnumerable<string> places, string advice)
    {
        var found = places.ToList();
        Assert.True(found.Count == 0, $"{advice}:\n{string.Join('\n', found)}");
    }
}
