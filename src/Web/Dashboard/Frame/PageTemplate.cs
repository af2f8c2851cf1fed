using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>A page, which its handler fills in and returns. Its components can ask for the HTTP context.</summary>
public abstract class PageTemplate : Template, IResult
{
    internal virtual int Status { get; init; } = StatusCodes.Status200OK;

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var html = Html.Render(builder => Cascade(builder, httpContext), httpContext.RequestServices);
        return TypedResults.Content(html, "text/html; charset=utf-8", statusCode: Status).ExecuteAsync(httpContext);
    }

    private void Cascade(RenderTreeBuilder builder, HttpContext context)
    {
        builder.OpenComponent<CascadingValue<HttpContext>>(0);
        builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), context);
        builder.AddComponentParameter(2, nameof(CascadingValue<>.ChildContent), Markup);
        builder.CloseComponent();
    }
}
