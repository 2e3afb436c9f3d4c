using System.Globalization;
using System.Text.RegularExpressions;

namespace ShelterNet.Files.Tables;

/// <summary>Numbers as people write them: full-width, in groups of three, with a unit after them.</summary>
internal static partial class Numbers
{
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

        if (text.AsSpan().ContainsAny(",' ’") && Grouped().IsMatch(text))
        {
            text = string.Concat(text.Where(c => c is not (',' or '\'' or ' ' or '’')));
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>The number and, in lower case, the unit after it.</summary>
    public static (double Value, string Unit)? WithUnit(string text, DecimalMark mark)
    {
        if (Parse(text, mark) is { } plain)
        {
            return (plain, "");
        }

        Match parts = NumberThenUnit().Match(CellText.Fold(text));
        return parts.Success && Parse(parts.Groups[1].Value, mark) is { } value ? (value, parts.Groups[2].Value.ToLowerInvariant()) : null;
    }

    /// <summary>Whether a count such as "1.200" may as well be 1,200 as 1.2.</summary>
    public static bool IsAmbiguousCount(string text, DecimalMark mark) =>
        OneMark().Match(CellText.Fold(text)) is { Success: true } match && match.Groups[1].Value == (mark == DecimalMark.Comma ? "," : ".");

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

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,])")]
    private static partial Regex OneMark();

    [GeneratedRegex(@"^[-+]?[0-9]+[.,][0-9]+$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^[¥￥\\$]?([-+]?[0-9][0-9.,' ’]*?) ?([^0-9.,' ’][^0-9]*|)$")]
    private static partial Regex NumberThenUnit();
}

internal enum DecimalMark
{
    Point,
    Comma,

    /// <summary>Nothing in the table shows whether "1,234" is about one or about a thousand.</summary>
    Unsure,
}
