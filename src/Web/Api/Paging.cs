using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The query of a route that lists things. Take it with <see cref="AsParametersAttribute"/>.</summary>
internal sealed record Paging(
    HttpRequest Request,
    [FromQuery(Name = "after")] long? After,
    [FromQuery(Name = "limit")] int? Requested
)
{
    private const int DefaultLimit = 100;
    private const int MaxLimit = 1000;

    public int Limit =>
        Requested switch
        {
            null => DefaultLimit,
            >= 1 and <= MaxLimit => Requested.Value,
            _ => throw new UnusableInputException($"limit: it must lie from 1 to {MaxLimit}."),
        };

    public Listing<T> Of<T>(Page<T> page) =>
        new(page.Items, page.Next is { } next ? $"{Request.PathBase + Request.Path}?after={next}&limit={Limit}" : null);

    public Listing<RecordedJson> AsRecorded<T>(Page<Recorded<T>> page)
        where T : Finding =>
        Of(new Page<RecordedJson>([.. page.Items.Select(item => new RecordedJson(item.Json))], page.Next));
}
