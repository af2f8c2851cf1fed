namespace TrialMonitor.Tables;

/// <summary>Knows statistical packages' own formats by their first bytes, to say how to convert them.</summary>
internal static class ForeignFormats
{
    /// <returns>What the file is and what to do with it, or null if it is none of these.</returns>
    public static string? Advice(ReadOnlySpan<byte> head)
    {
        if (IsStata(head))
            return Advice("a Stata data set (dta)", "in Stata, export delimited data.csv", "haven::read_dta");
        if (head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8))
            return Advice("an SPSS data file (sav)", "in SPSS, File > Export > CSV Data", "haven::read_sav");
        if (head[..Math.Min(head.Length, 200)].IndexOf("SPSS PORT FILE"u8) >= 0)
            return Advice("an SPSS portable file (por)", "in SPSS, File > Export > CSV Data", "haven::read_por");
        if (head.Length >= 16 && head[..12].IndexOfAnyExcept((byte)0) < 0 && head[12..] is [0xC2, 0xEA, 0x81, 0x60, ..])
            return Advice("a SAS data set (sas7bdat)", "in SAS, PROC EXPORT with DBMS=CSV", "haven::read_sas");
        if (head.StartsWith("**COMPRESSED**"u8))
            return "PROC CPORT wrote this file, and only SAS can read it; write it with the XPORT engine";
        if (head.StartsWith("X\n\0\0\0"u8) || head.StartsWith("RDX2\n"u8) || head.StartsWith("RDX3\n"u8))
            return "this is an R data file (rds or RData), which is not read. In R, save it as CSV with write.csv";
        if (head.StartsWith("PAR1\u0015"u8))
            return "this is a Parquet file, which is not read. Save it as CSV, as with arrow::write_csv_arrow in R";
        return null;
    }

    /// <summary>Up to Stata 12 a file began with its format's number, its byte order and the number 1.</summary>
    private static bool IsStata(ReadOnlySpan<byte> head) =>
        head.StartsWith("<stata_dta>"u8) || head is [>= 102 and <= 115, 1 or 2, 1, ..];

    private static string Advice(string format, string ownCommand, string reader) =>
        $"this is {format}, which is not read. Save it as CSV: {ownCommand}; "
        + $"or in R, write.csv(haven::as_factor({reader}(FILE)), \"data.csv\", row.names = FALSE, na = \"\")";
}
