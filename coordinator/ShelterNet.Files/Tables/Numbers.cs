using System.Globalization;
using System.Text.RegularExpressions;

namespace ShelterNet.Files.Tables;

/// <summary>Numbers as people write them: full-width, in groups of three, with a unit after them.</summary>
internal static partial class Numbers
{
    private static readonly char[] GroupMarks = [',', '\'', ' ', '’'];

    /// <summary>Null unless the text is one finite number and nothing else.</summary>
    public static double? Parse(string text, DecimalMark mark = DecimalMark.Point)
    {
        text = CellText.Fold(text);
        if (mark == DecimalMark.Comma)
        {
            text = string.Concat(text.Select(c => c switch { ',' => '.', '.' => ',', _ => c }));
        }

        if (mark == DecimalMark.Unsure && OneMark().IsMatch(text))
        {
            return null;
        }

        if (text.AsSpan().ContainsAny(GroupMarks) && Grouped().IsMatch(text))
        {
            text = string.Concat(text.Split(GroupMarks));
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>The number and, in lower case, the unit after it.</summary>
    public static (double Value, string Unit)? WithUnit(string text, DecimalMark mark)
    {
        ReadOnlySpan<char> folded = CellText.Fold(text).AsSpan().TrimStart("¥￥\\$");
        int end = folded.LastIndexOfAnyInRange('0', '9') + 1;
        return Parse(folded[..end].ToString(), mark) is { } value ? (value, folded[end..].Trim().ToString().ToLowerInvariant()) : null;
    }

    /// <summary>Whether a count such as "1.200" may as well be 1,200 as 1.2.</summary>
    public static bool IsAmbiguousCount(string text, DecimalMark mark) =>
        CellText.Fold(text) is var folded && folded.Contains(mark == DecimalMark.Comma ? ',' : '.') && OneMark().IsMatch(folded);

    /// <summary>Spreadsheets that write decimal commas separate cells with something else, most often a semicolon.</summary>
    public static DecimalMark MarkOf(char? separator, IEnumerable<string> cells)
    {
        if (separator is null or ',')
        {
            return DecimalMark.Point;
        }

        bool commas = false;
        foreach (string cell in cells.Where(cell => Fraction().IsMatch(cell) && !OneMark().IsMatch(cell)))
        {
            if (cell.Contains('.'))
            {
                return DecimalMark.Point;
            }

            commas = true;
        }

        return commas ? DecimalMark.Comma : separator == ';' ? DecimalMark.Unsure : DecimalMark.Point;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,' ’][0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,]|[eE][-+]?[0-9])")]
    private static partial Regex OneMark();

    [GeneratedRegex(@"^[-+]?[0-9]+[.,][0-9]+$")]
    private static partial Regex Fraction();
}

internal enum DecimalMark
{
    Point,
    Comma,

    /// <summary>Nothing in the table shows whether "1,234" is about one or about a thousand.</summary>
    Unsure,
}
