using Microsoft.AspNetCore.Components;

namespace TrialMonitor.Reports;

/// <summary>
/// A whole page or file, which C# fills in with an object initializer. Unlike a component's parameters, its properties
/// can be of internal types.
/// </summary>
/// <remarks>
/// Razor makes every component public, and so the types of its parameters too. None of those is a supported API.
/// </remarks>
public abstract class Template : ComponentBase
{
    internal RenderFragment Markup => BuildRenderTree;

    internal string Render() => Html.Render(Markup);
}
