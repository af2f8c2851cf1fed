using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Who holds a token for the trial; issuing and revoking them.</summary>
internal static class TokensPage
{
    private const string Path = "/tokens";
    private const int MostDays = 3650;

    /// <summary>The blinded role comes first, so that a slip of the hand unblinds nobody.</summary>
    private static readonly Role[] Roles = [Role.Sponsor, Role.Dsmb, Role.Statistician, Role.Ingest];

    public static IResult Show(PageRequest visit) => Page(visit);

    public static IResult Create(PageRequest visit, TrialActions actions) =>
        Forms.Attempt(
            () => Issued(visit, actions.CreateToken(visit.Caller, RoleOf(visit), visit.Field("name"), ExpiryOf(visit))),
            problem => Page(visit, problem)
        );

    public static IResult Revoke(PageRequest visit, TrialActions actions, string id)
    {
        actions.RevokeToken(visit.Caller, id);
        return visit.Done(Path, Outcome.Revoked);
    }

    private static Role RoleOf(PageRequest visit) =>
        Roles.Where(role => JsonFormat.Name(role) == visit.Field("role")).ToList() is [var chosen]
            ? chosen
            : throw new UnusableInputException("Choose a role.");

    private static DateTimeOffset? ExpiryOf(PageRequest visit) =>
        visit.Field("days") switch
        {
            "" => null,
            var text when int.TryParse(text, out var days) && days is >= 1 and <= MostDays => visit.Now.AddDays(days),
            _ => throw new UnusableInputException($"A token lasts from 1 to {MostDays} days."),
        };

    private static IResult Issued(PageRequest visit, (Token Token, string Secret) issued) =>
        visit.Page(
            Path,
            "Token issued",
            Parts.Card(
                $"For {issued.Token.Name}, as {Layout.Name(issued.Token.Role)}",
                $"""
        <p>Pass it on by a private channel now. It cannot be shown again.</p><p class="secret">{issued.Secret}</p>
        {Html.With(issued.Token.Role == Role.Ingest ? null : Cookies.PublicUrl(visit.Service<IConfiguration>()), site => $"""
            <p>This link holds the token, and signs its holder in:</p><p class="secret">{SignInPages.Link(site, issued.Secret)}</p>
            """)}
        <p>{Links.Link(visit.Url(Path), "Back to tokens")}</p>
        """
            )
        );

    private static IResult Page(PageRequest visit, string? problem = null)
    {
        var list = Parts.Table(
            visit.Store.Tokens.List(visit.Trial).OrderByDescending(token => token.IsValidAt(visit.Now)),
            new("Holder", token => $"{token.Name}<small>{token.Id}</small>"),
            new("Role", token => $"{Layout.Name(token.Role)}"),
            new("Issued", token => Parts.Moment(token.CreatedAt)),
            new("State", token => State(token, visit.Now)),
            new("Action", token => Html.If(
                    token.IsValidAt(visit.Now),
                    $"""
                    <details><summary>Revoke</summary>{visit.Form(
                        $"{Path}/{token.Id}/revoke",
                        $"<button>Revoke for good</button>"
                    )}</details>
                    """
                ))
        );
        var form = visit.Form(
            Path,
            $"""
            <label for="name">Holder</label>
            <input id="name" name="name" value="{visit.Field("name")}" maxlength="{TokenStore.MaxNameLength}" required>
            <label for="role">Role <small>Board members and statisticians see unblinded results.</small></label>
            <select id="role" name="role">
            {Html.Each(Roles, role =>
                Forms.Option(JsonFormat.Name(role), Parts.Sentence(Layout.Name(role)), visit.Field("role"))
            )}</select>
            <label for="days">Days until it expires
            <small>If left empty, a person’s token lasts a year and a feed’s does not expire.</small></label>
            <input id="days" name="days" type="number" min="1" max="{MostDays}" value="{visit.Field("days")}">
            {Forms.Submit("Issue the token")}
            """
        );
        return visit.Page(Path, "Tokens", $"{Parts.Card(list)}{Parts.Card("New token", form)}", problem);
    }

    private static Html State(Token token, DateTimeOffset now) =>
        token switch
        {
            { RevokedAt: { } revoked } => $"{Parts.Badge(Tone.Neutral, "Revoked")}<small>{Times.Show(revoked)}</small>",
            _ when !token.IsValidAt(now) =>
                $"{Parts.Badge(Tone.Neutral, "Expired")}<small>{Parts.Time(token.ExpiresAt)}</small>",
            { ExpiresAt: { } end } => $"{Parts.Badge(Tone.Clear, "Valid")}<small>until {Times.Show(end)}</small>",
            _ => Parts.Badge(Tone.Clear, "Valid"),
        };
}
