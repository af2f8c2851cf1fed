using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>Forms, and what follows from them.</summary>
internal static class Forms
{
    public static Html Post(HttpContext context, string action, Html content)
    {
        var tokens = context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);
        return $"""
            <form method="post" action="{action}">
            <input type="hidden" name="{tokens.FormFieldName}" value="{tokens.RequestToken}">{content}</form>
            """;
    }

    public static Html Submit(string text, string style = "") =>
        $"""<p class="actions"><button class="{style}">{text}</button></p>""";

    public static Html Tick(string name, string value, string label, bool ticked) =>
        $"""
            <label class="choice">
            <input type="checkbox" name="{name}" value="{value}"{Html.If(
                ticked,
                $" checked"
            )}><span>{label}</span></label>
            """;

    public static Html Option(string value, string label, string? chosen) =>
        $"""<option value="{value}"{Html.If(value == chosen, $" selected")}>{label}</option>""";

    /// <summary>Makes a change, or shows its form again with the reason and with what was typed.</summary>
    public static IResult Attempt(Func<IResult> change, Func<string, IResult> showAgain)
    {
        try
        {
            return change();
        }
        catch (UnusableInputException mistake)
        {
            return showAgain(mistake.Message);
        }
    }

    public static Html Problem(string? problem) =>
        Html.With(problem, text =>
            $"""<p class="message crossed" role="alert">{Parts.Badge(Tone.Crossed, "Not done")} {text}</p>"""
        );

    public static Html Confirmation(HttpContext context) =>
        Html.Each(
            Enum.GetValues<Outcome>().Where(outcome => JsonFormat.Name(outcome) == context.Request.Query["done"]),
            outcome =>
                $"""<p class="message clear" role="status">{Parts.Badge(Tone.Clear, "Done")} {Words(outcome)}</p>"""
        );

    private static string Words(Outcome outcome) =>
        outcome switch
        {
            Outcome.Acknowledged => "Your acknowledgement is on record.",
            Outcome.Subscribed => "You are subscribed. Send a test message to be sure that alerts will reach you.",
            Outcome.Unsubscribed => "The subscription has ended.",
            Outcome.TestQueued => "A test message is on its way.",
            Outcome.Resent => "The message is being sent again.",
            Outcome.Revoked => "The token is revoked, and whoever signed in with it is signed out.",
            Outcome.LookRequested => "The extra look is on record, and shows here once it is computed.",
            _ => "The trial is closed. Its final look shows here once it is computed.",
        };
}
