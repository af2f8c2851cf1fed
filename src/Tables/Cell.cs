using System.Globalization;

namespace TrialMonitor.Tables;

/// <param name="IsNumber">
/// The format stored a number, so its point is a decimal point whatever the user's country.
/// </param>
internal readonly record struct Cell(string Text, bool IsNumber)
{
    public static Cell Blank { get; } = new("", IsNumber: false);

    /// <summary>A spreadsheet's error, such as #N/A, which stays one when the sheet is saved as text.</summary>
    public bool IsError { get; init; }

    public static Cell Of(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsPadding(text[^1]))
            text = text[..^1];
        return new Cell(text.ToString(), IsNumber: false) { IsError = text.StartsWith('#') && IsErrorName(text) };
    }

    public static Cell Of(double number)
    {
        var format = double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : "R";
        return new Cell(number.ToString(format, CultureInfo.InvariantCulture), IsNumber: true);
    }

    public static Cell Of(DateTime time)
    {
        var format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF";
        return Of(time.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>Excel's errors in English, then the commonest in German, French and Spanish.</summary>
    private static bool IsErrorName(ReadOnlySpan<char> text) =>
        text is "#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!" or "#CALC!"
        || text is "#NV" or "#WERT!" or "#BEZUG!" or "#VALEUR!" or "#N/D" or "#¡VALOR!";

    /// <summary>
    /// Spaces, the NUL of fixed-width exports, the end-of-file mark of DOS, and characters of no width.
    /// </summary>
    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\0' or '\u001A' or '\u200B' or '\uFEFF';
}
