using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace TrialMonitor.Reports;

/// <summary>Turns Razor markup into text. No component waits for anything, so rendering is synchronous.</summary>
internal static class Html
{
    /// <summary>Escapes markup, and leaves the letters of every language readable.</summary>
    public static HtmlEncoder Encoder { get; } = HtmlEncoder.Create(UnicodeRanges.All);

    private static readonly ServiceProvider EncoderOnly = new ServiceCollection()
        .AddSingleton(Encoder)
        .BuildServiceProvider();

    /// <param name="services">What the components inject. A report's components inject nothing.</param>
    public static string Render(RenderFragment markup, IServiceProvider? services = null)
    {
        using var renderer = new HtmlRenderer(services ?? EncoderOnly, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(Root.Markup)] = markup }
        );
        var rendering = renderer.Dispatcher.InvokeAsync(async () =>
        {
            var root = await renderer.RenderComponentAsync<Root>(parameters);
            return root.ToHtmlString();
        });
        return rendering.GetAwaiter().GetResult();
    }

    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Markup { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Markup);
    }
}
