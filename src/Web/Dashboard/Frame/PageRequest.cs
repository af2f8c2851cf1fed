using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>A request for one of a trial's pages, by someone whom <see cref="PageGate"/> admitted to it.</summary>
/// <param name="Version">Null unless the page is live.</param>
internal sealed record PageRequest(HttpContext Context, Caller Caller, PageVersion? Version)
{
    public Trial Trial => Caller.Trial;
    public Member Member => new(Trial, Caller.Role, Caller.Name, Caller.Actor);
    public Store Store => Service<Store>();
    public DateTimeOffset Now => Store.Database.Time.GetUtcNow();

    public static ValueTask<PageRequest?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.Get<PageRequest>());

    public static RefusalException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    public static string UrlOf(string trial) => "/trials/" + Uri.EscapeDataString(trial);

    public T Service<T>()
        where T : notnull => Context.RequestServices.GetRequiredService<T>();

    public string Url(string path = "") => UrlOf(Trial.Name) + path;

    public Accrual Accrual() => Store.Folds.Accrual(Trial) ?? throw TrialActions.NoPlan();

    public Plan Plan() => Store.Journal.Plans(Trial) is [.., var latest] ? latest.Plan : throw TrialActions.NoPlan();

    /// <summary>Records that closed data are about to be shown.</summary>
    public void Audit(string what) => Service<LiveUpdates>().Audit(this, what);

    /// <summary>The pages' one way to looks and alerts, so that no read of them goes unaudited.</summary>
    public History Read(string what)
    {
        Audit(what);
        return Service<Histories>().Of(Trial);
    }

    /// <summary>What was typed into a field; empty if no form was sent.</summary>
    public string Field(string name) => Fields(name).FirstOrDefault() ?? "";

    public List<string> Fields(string name) =>
        Context.Request.HasFormContentType
            ? [.. Context.Request.Form[name].OfType<string>().Select(value => value.ReplaceLineEndings("\n"))]
            : [];

    public Html Form(string path, Html content) => Forms.Post(Context, Url(path), content);

    /// <summary>After a change, the browser is sent on, so that reloading does not repeat it.</summary>
    public IResult Done(string path, Outcome outcome) =>
        TypedResults.Redirect($"{Url(path)}?done={JsonFormat.Name(outcome)}");
}
