using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// The numbers of a SAS transport file: IBM floats, the 28 missing values, and dates counted from 1960.
/// </summary>
internal static partial class SasValues
{
    private static readonly DateTime Epoch = new(1960, 1, 1);

    /// <summary>Only a variable's display format tells that it holds dates or times. Null for a plain number.</summary>
    public static int? SecondsPerUnit(string format)
    {
        if (TimeFormat().IsMatch(format))
            return 1;
        return DateFormat().IsMatch(format) ? 86_400 : null;
    }

    /// <param name="field">
    /// A sign bit, a power of 16 in excess 64, and a fraction, of which short variables drop the last bytes.
    /// </param>
    public static Cell Read(ReadOnlySpan<byte> field, int? secondsPerUnit)
    {
        Span<byte> whole = stackalloc byte[8];
        field.CopyTo(whole);
        var fraction = BinaryPrimitives.ReadInt64BigEndian(whole) & ((1L << 56) - 1);
        if (fraction == 0 && (char)whole[0] is '.' or '_' or (>= 'A' and <= 'Z'))
            return Cell.Blank;

        var number = Math.ScaleB(whole[0] < 0x80 ? fraction : -fraction, 4 * ((whole[0] & 0x7F) - 64) - 56);
        if (secondsPerUnit is null)
            return Cell.Of(number);
        var seconds = number * secondsPerUnit.Value;
        var fitsCalendar = seconds is > -1e10 and < 1e11;
        return fitsCalendar ? Cell.Of(Epoch.AddMilliseconds(Math.Round(seconds * 1000))) : Cell.Of(number);
    }

    [GeneratedRegex("^(DATETIME|DATEAMPM|MDYAMPM|DTDATE|NLDATM|([BE]|IS)8601D[NTXZ])", RegexOptions.IgnoreCase)]
    private static partial Regex TimeFormat();

    [GeneratedRegex(
        "^(DATE|DDMMYY|MMDDYY|YYMMDD|MONYY|WORDDAT|WEEKDAT|JULIAN|NLDATE|EURDFD[DE]|([BE]|IS)8601DA)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DateFormat();
}
