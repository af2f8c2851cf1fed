using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Who holds a token for the trial; issuing and revoking them.</summary>
public sealed partial class TokensPage
{
    private const string Path = "/tokens";
    private const int MostDays = 3650;

    /// <summary>The blinded role comes first, so that a slip of the hand unblinds nobody.</summary>
    private static readonly Role[] Roles = [Role.Sponsor, Role.Dsmb, Role.Statistician, Role.Outcomes, Role.Ingest];

    private IReadOnlyList<Token> Tokens { get; init; } = [];

    internal static IResult Show(PageRequest request, Store store) => Of(request, store, problem: null);

    internal static IResult Create(PageRequest request, Store store, TrialActions actions, PublicAddress address)
    {
        try
        {
            var issued = actions.CreateToken(request.Caller, RoleOf(request), request.Field("name"), ExpiryOf(request));
            return new TokenIssuedPage
            {
                Request = request,
                Token = issued.Token,
                Secret = issued.Secret,
                Site = address.Url,
            };
        }
        catch (UnusableInputException mistake)
        {
            return Of(request, store, mistake.Message);
        }
    }

    internal static IResult Revoke(PageRequest request, TrialActions actions, string id)
    {
        actions.RevokeToken(request.Caller, id);
        return request.Done(Path, FormOutcome.Revoked);
    }

    private static TokensPage Of(PageRequest request, Store store, string? problem) =>
        new()
        {
            Request = request,
            Problem = problem,
            Tokens = store.Tokens.List(request.Trial),
        };

    private static Role RoleOf(PageRequest request)
    {
        var index = Array.FindIndex(Roles, role => JsonFormat.Name(role) == request.Field("role"));
        return index >= 0 ? Roles[index] : throw new UnusableInputException("Choose a role.");
    }

    private static DateTimeOffset? ExpiryOf(PageRequest request)
    {
        var text = request.Field("days");
        if (text == "")
            return null;
        if (int.TryParse(text, out var days) && days is >= 1 and <= MostDays)
            return request.Now.AddDays(days);
        throw new UnusableInputException($"A token lasts from 1 to {MostDays} days.");
    }
}
