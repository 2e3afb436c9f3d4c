namespace ShelterNet.Files.Formats;

/// <summary>An apostrophe before text that a spreadsheet would run as a formula. Reading takes it off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => IsRisky(text) ? "'" + text : text;

    public static string Remove(string cell) => cell.StartsWith('\'') && IsRisky(cell) ? cell[1..] : cell;

    // Looking past apostrophes lets text that itself begins with one read back unchanged.
    private static bool IsRisky(string text) =>
        text.AsSpan().TrimStart("' \u3000") is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠' or '\t' or '\r' or '\n', ..];
}
