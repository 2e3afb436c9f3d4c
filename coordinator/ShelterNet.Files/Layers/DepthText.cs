using System.Globalization;
using System.Text.RegularExpressions;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Layers;

/// <summary>
/// Depths in words, such as "0.3m以上 〜 1m未満", "～50cm", "5m以上" or "1.0-2.0". A40 has over 60 spellings.
/// </summary>
internal static partial class DepthText
{
    /// <summary>Deeper than any tsunami has run up in a town. Larger figures are codes or another unit.</summary>
    private const double MostMetres = 100;

    /// <summary>Null where the text is not one depth or one band.</summary>
    /// <param name="unitMetres">The size of a number that has no unit.</param>
    public static DepthRange? Parse(string text, double unitMetres = 1)
    {
        text = CellText.Fold(text).ToLowerInvariant().Replace("㎝", "cm").Replace(',', '.');
        MatchCollection figures = Figure().Matches(text);
        if (figures.Count is not (1 or 2) || Noise().Replace(Figure().Replace(text, ""), "") != "")
        {
            return null;
        }

        // The lower end of a band shares the unit of the upper.
        double upper = Metres(figures[^1], unitMetres);
        double lower = Metres(figures[0], UnitOf(figures[^1]) ?? unitMetres);
        string before = text[..figures[0].Index].Trim(), after = text[(figures[0].Index + figures[0].Length)..];
        DepthRange? depth = figures.Count switch
        {
            2 => lower <= upper ? new DepthRange(lower, upper) : null,
            _ when before.EndsWith('-') && !figures[0].Groups["unit"].Success => null,
            _ when UpToBefore().IsMatch(before) || UpToAfter().IsMatch(after) => new DepthRange(0, upper),
            _ when FromBefore().IsMatch(before) || FromAfter().IsMatch(after) => new DepthRange(lower, null),
            _ => new DepthRange(lower, lower),
        };
        return upper <= MostMetres ? depth : null;
    }

    private static double? UnitOf(Match figure) => figure.Groups["unit"].Value switch
    {
        "" => null,
        "cm" or "センチ" => 0.01,
        "ft" => 0.3048,
        _ => 1,
    };

    private static double Metres(Match figure, double otherwise) => Math.Round(
        double.Parse(figure.Groups["number"].Value, CultureInfo.InvariantCulture) * (UnitOf(figure) ?? otherwise), 4);

    [GeneratedRegex(@"(?<number>[0-9]+(\.[0-9]+)?)\s*(?<unit>cm|センチ|met(re|er)s?|m|メートル|ft)?")]
    private static partial Regex Figure();

    [GeneratedRegex(
        "以上|以下|未満|超え?る?|まで|から|の区域|区域|浸水深?|水深|最大|to|under|over|less|more|than|or|and|depth"
        + @"|[\s~〜∼ー<>≦≧≤≥=:・、.()\[\]h-]")]
    private static partial Regex Noise();

    [GeneratedRegex("([~〜∼<≦≤-]=?|under|less than|up to)$")]
    private static partial Regex UpToBefore();

    [GeneratedRegex("未満|以下|まで|or less")]
    private static partial Regex UpToAfter();

    [GeneratedRegex("([>≧≥]=?|over|more than)$")]
    private static partial Regex FromBefore();

    [GeneratedRegex("以上|超|から|[~〜∼ー<≦≤-]|or more|over")]
    private static partial Regex FromAfter();
}
