using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Shelters;

/// <summary>Finds the seats in a capacity cell. In doubt it takes fewer, since a seat that is not there turns someone away.</summary>
internal static partial class CapacityText
{
    /// <summary>The seats, and the kind of warning that the reading calls for.</summary>
    public static (int? Seats, Notice? Warning) Read(string cell, DecimalMark mark)
    {
        if (Numbers.WithUnit(cell, mark) is var (value, unit) && (unit == "" || Units.People.SizeOf(unit) is not null))
        {
            return value is < 0 or > Limits.People || Numbers.IsAmbiguousCount(cell, mark) ? (null, Notice.UnknownCapacity)
                : ((int)value, double.IsInteger(value) ? null : Notice.RoundedCapacity);
        }

        string text = NotPeople().Replace(CellText.Fold(cell).ToLowerInvariant(), " ");
        if (Indoors().Match(text) is { Success: true } indoors && Figures(indoors.Groups["figure"].Value, mark) is [var inside, ..])
        {
            return (inside.Seats, Notice.IndoorCapacity);
        }

        if (Range().Matches(text).Any(IsShortened))
        {
            return (null, Notice.UnknownCapacity);
        }

        Figure[] figures = Figures(Total().Match(text) is { Success: true } total ? total.Groups[1].Value : text, mark);
        figures = Prefer(Prefer(figures, figure => figure.SaysPeople), figure => !figure.InBrackets);
        return figures switch
        {
            [] => (null, Notice.UnknownCapacity),
            [var only] => (only.Seats, Notice.CapacityInWords),
            _ => (figures.Min(figure => figure.Seats), Notice.SeveralCapacities),
        };
    }

    /// <summary>"5～600" and "2～3千" leave the lower end's zeros unsaid, and it takes a guess to put them back.</summary>
    private static bool IsShortened(Match range) =>
        Numbers.Parse(range.Groups["low"].Value) is > 0 and var low
            && Numbers.Parse(range.Groups["high"].Value) is { } high
        && (range.Groups["scale"].Success ? low < high : high >= low * 50 || (low < 10 && high > low * 10));

    private static Figure[] Prefer(Figure[] figures, Predicate<Figure> better) => Array.Exists(figures, better) ? Array.FindAll(figures, better) : figures;

    private static Figure[] Figures(string text, DecimalMark mark)
    {
        var figures = new List<Figure>();
        foreach (Match match in Count().Matches(text))
        {
            double? people = match.Groups["number"].Captures.Zip(match.Groups["scale"].Captures)
                .Select(part => Numbers.Parse(part.First.Value, mark) * part.Second.Value switch { "万" => 10_000, "千" => 1_000, "百" => 100, _ => 1 })
                .Aggregate((sum, part) => sum + part);
            if (people is <= Limits.People && double.IsInteger(Math.Round(people.Value, 6)) && !Numbers.IsAmbiguousCount(match.Value, mark))
            {
                ReadOnlySpan<char> before = text.AsSpan(0, match.Index);
                figures.Add(new Figure((int)Math.Round(people.Value), match.Groups["people"].Success, before.Count('(') > before.Count(')')));
            }
        }

        return [.. figures];
    }

    /// <summary>Areas, floors, dates, shares, footnote marks, "for each person", a remark on the figure before it, and spreadsheet errors.</summary>
    [GeneratedRegex("""
        ^[#=].*|^-[0-9.,]+|[0-9]{2,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}|[0-9]+-[0-9]+-[0-9]+|(?<![0-9,])[0-9]{1,2}/[0-9]{1,2}(?![0-9,人名])|[※*注第][0-9]+|covid-?19
        |/\s*1\s*[人名]|(?<=^約?[0-9,]+\s*)\((?!約|屋内|室内|indoor)[^0-9)]+[0-9][^)]*\)
        |[0-9]+\s*[人名]\s*(あたり|当た?り|につき|/\s*(?=[0-9.]*\s*(㎡|m2|m²|坪|畳)))
        |(?<![0-9.,])[0-9][0-9.,]*\s*(㎡|m2|m²|m\b|sq|平方|平米|ha\b|坪|畳|帖|世帯|家族|階|f\b|教?室|部屋|棟|台|張|区画|%|割|年|月|日|時間|号|[かヶカ箇]所|households?|famil|rooms?|floors?|(st|nd|rd|th)\b)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex NotPeople();

    /// <summary>"200人(屋内)" or "屋内200人".</summary>
    [GeneratedRegex(@"(?<![0-9,.])(?<figure>[0-9][0-9,.万千]*)\s*[人名]?\s*(\((屋内|室内|indoors?)\)|indoors?(?!\s*:?\s*[0-9]))|(屋内|室内|indoors?)(?!外)[^0-9外/]{0,8}(?<figure>[0-9][0-9,.万千]*)", RegexOptions.ExplicitCapture)]
    private static partial Regex Indoors();

    /// <summary>A wave dash often turns into "?" on its way between encodings.</summary>
    [GeneratedRegex(@"(?<![0-9,.])(?<low>[0-9]+)\s*([-~〜∼ー、・?\uFFFD]|から|to)\s*(?<high>[0-9][0-9,]*)(?<scale>[万千百])?")]
    private static partial Regex Range();

    [GeneratedRegex(@"(?:計|total)[\s:=約]*([0-9][0-9,]*)")]
    private static partial Regex Total();

    /// <summary>The lower end of a range shares the unit of the upper.</summary>
    [GeneratedRegex(@"((?<number>(?>[0-9]+([.,][0-9]+| [0-9]{3}(?![0-9]))*))(?<scale>[万千百]?))+(?<people>(?=\s*([-~〜]\s*[0-9,]+\s*)?(人|名|people|persons|seats)))?", RegexOptions.ExplicitCapture)]
    private static partial Regex Count();

    private sealed record Figure(int Seats, bool SaysPeople, bool InBrackets);
}
