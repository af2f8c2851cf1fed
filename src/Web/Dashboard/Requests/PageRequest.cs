using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// A request for one of a trial's pages, by someone who may see it. A handler gets it as a parameter.
/// </summary>
public sealed class PageRequest
{
    internal PageRequest(HttpContext context, Caller caller, DateTimeOffset now, PageVersion? version)
    {
        Context = context;
        Caller = caller;
        Now = now;
        Version = version;
    }

    internal HttpContext Context { get; }
    internal Caller Caller { get; }
    internal DateTimeOffset Now { get; }

    /// <summary>Null unless the page is live.</summary>
    internal PageVersion? Version { get; }

    internal Trial Trial => Caller.Trial;
    internal Member Member => new(Trial, Caller.Role, Caller.Name, Caller.Actor);

    public static ValueTask<PageRequest?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.Get<PageRequest>());

    internal static RefusalException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    internal static string UrlOf(string trial) => "/trials/" + Uri.EscapeDataString(trial);

    internal string Url(string path = "") => UrlOf(Trial.Name) + path;

    internal string Url(Alert alert) => Url($"/alerts/{alert.Id}");

    /// <param name="look">The place of a past look; null for the present.</param>
    internal string Url(AnalysisKey key, int? look = null)
    {
        var query =
            $"endpoint={Uri.EscapeDataString(key.Endpoint)}&subgroup={Uri.EscapeDataString(key.Subgroup)}"
            + $"&treatment={Uri.EscapeDataString(key.Treatment)}";
        return Url(look is null ? $"/analysis?{query}" : $"/analysis?{query}&look={look}");
    }

    /// <param name="look">The past look that the links keep to, if any.</param>
    internal Links Links(int? look = null) => new(key => Url(key, look), Url);

    /// <summary>What was typed into a field; empty if no form was sent.</summary>
    internal string Field(string name) => Fields(name).FirstOrDefault() ?? "";

    internal List<string> Fields(string name) =>
        Context.Request.HasFormContentType
            ? [.. Context.Request.Form[name].OfType<string>().Select(value => value.ReplaceLineEndings("\n"))]
            : [];

    /// <summary>After a change, the browser is sent on, so that reloading does not repeat it.</summary>
    internal IResult Done(string path, FormOutcome outcome) =>
        TypedResults.Redirect($"{Url(path)}?done={JsonFormat.Name(outcome)}");

    internal string Ago(DateTimeOffset time) =>
        (Now - time) switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } age => Prose.Count(age.Minutes, "minute") + " ago",
            { TotalDays: < 2 } age => Prose.Count((long)age.TotalHours, "hour") + " ago",
            var age => Prose.Count(age.Days, "day") + " ago",
        };
}
