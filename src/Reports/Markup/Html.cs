using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace TrialMonitor.Reports;

/// <summary>
/// Markup that is safe by construction. It is written as an interpolated string, <c>Html row = $"&lt;td&gt;{label}&lt;/td&gt;"</c>,
/// in which only the literal parts and other <see cref="Html"/> are markup, and every string is escaped. Quote each attribute.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Html Empty => new(0, 0);

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html?> render)
    {
        var all = Empty;
        foreach (var item in items)
            all.AppendFormatted(render(item));
        return all;
    }

    /// <summary>Both arguments are evaluated; where <paramref name="content"/> needs a value to exist, use <see cref="With"/>.</summary>
    public static Html If(bool condition, Html content) => condition ? content : Empty;

    public static Html With<T>(T? value, Func<T, Html> render)
        where T : class => value is null ? Empty : render(value);

    /// <summary>For the compiler, and for the product's own embedded text. Never give it a user's.</summary>
    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(Html? markup) => text.Append(markup?.text);

    public void AppendFormatted(string? plain) => text.Append(Encoder.Encode(plain ?? ""));

    public void AppendFormatted(long number, string? format = null) =>
        text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(double number, string format) =>
        text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => text.ToString();
}
