using Microsoft.AspNetCore.Components;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

internal static class Component
{
    /// <summary>One component's markup, without a page around it.</summary>
    public static string Render<T>(params (string Name, object Value)[] parameters)
        where T : IComponent =>
        Html.Render(builder =>
        {
            builder.OpenComponent<T>(0);
            foreach (var (name, value) in parameters)
                builder.AddComponentParameter(1, name, value);
            builder.CloseComponent();
        });
}
