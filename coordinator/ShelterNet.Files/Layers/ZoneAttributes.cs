using System.Text.RegularExpressions;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Layers;

/// <summary>What a polygon's attributes say of its hazard: those of 国土数値情報, or plain "hazard" and "depth".</summary>
internal sealed partial record ZoneAttributes(Hazards Hazard, DepthRange? Depth = null)
{
    /// <summary>A31's ranks since its edition of 2019, by the code list 浸水深ランクコード.</summary>
    private static readonly Dictionary<string, DepthRange> Ranks = new()
    {
        ["1"] = new(0, 0.5),
        ["2"] = new(0.5, 3),
        ["3"] = new(3, 5),
        ["4"] = new(5, 10),
        ["5"] = new(10, 20),
        ["6"] = new(20, null),
    };

    /// <summary>The five and the seven ranks of the edition of 2012.</summary>
    private static readonly Dictionary<string, DepthRange> OldRanks = new()
    {
        ["11"] = new(0, 0.5),
        ["12"] = new(0.5, 1),
        ["13"] = new(1, 2),
        ["14"] = new(2, 5),
        ["15"] = new(5, null),
        ["21"] = new(0, 0.5),
        ["22"] = new(0.5, 1),
        ["23"] = new(1, 2),
        ["24"] = new(2, 3),
        ["25"] = new(3, 4),
        ["26"] = new(4, 5),
        ["27"] = new(5, null),
    };

    public bool Severe { get; init; }

    /// <summary>It says how long a flood lasts, over ground that the zones of depth cover too.</summary>
    public bool IsDuration { get; init; }

    /// <summary>The attribute that holds its depth, understood or not.</summary>
    public (string Name, string Value)? DepthSource { get; init; }

    public static ZoneAttributes Of(Feature feature)
    {
        Match national = feature.Properties
            .Select(each => NationalField().Match(each.Name))
            .FirstOrDefault(match => match.Success) ?? Match.Empty;
        return national.Groups["set"].Value.ToUpperInvariant() switch
        {
            "A31" or "A31A" or "A31B" => Flood(feature, national.Groups["set"].Value, national.Groups["part"].Value),
            "A33" => new ZoneAttributes(Hazards.Landslide) { Severe = Code(feature["A33_002"]) is "2" or "4" },
            "A40" => Worded(Hazards.Tsunami, "A40_003", feature["A40_003"] ?? ""),
            "A49" => Worded(Hazards.StormSurge, "A49_003", feature["A49_003"] ?? ""),
            _ => Plain(feature),
        };
    }

    /// <param name="part">1 for the planned flood, 2 for the largest, 3 for duration, 4 for houses swept away.</param>
    private static ZoneAttributes Flood(Feature feature, string set, string part)
    {
        if (part is "3" or "4")
        {
            return new ZoneAttributes(Hazards.Flood) { IsDuration = part == "3", Severe = part == "4" };
        }

        // "_201" is the rank in an edition that has no "_205", and the river's id in one that has.
        string[] names = part == "0" ? [$"{set}_001"] : [$"{set}_205", $"{set}_105", $"{set}_201", $"{set}_101"];
        string name = names.FirstOrDefault(each => Has(feature, each), names[0]), rank = Code(feature[name]);
        DepthRange? depth = (part == "0" ? OldRanks : Ranks).TryGetValue(rank, out DepthRange known) ? known : null;
        return rank.All(char.IsAsciiDigit)
            ? new ZoneAttributes(Hazards.Flood, depth) { DepthSource = (name, rank) }
            : Worded(Hazards.Flood, name, rank);
    }

    private static ZoneAttributes Plain(Feature feature)
    {
        string kind = feature["hazard"] ?? feature["災害種別"] ?? feature["災害の種類"] ?? feature["現象の種類"] ?? "";
        Hazards hazard = kind == "" ? Hazards.None : HazardWords.In(CellText.Key(kind)).Named;
        bool severe = feature.Properties.Exists(each => each.Value.Contains("特別警戒", StringComparison.Ordinal));
        (string? name, string? value) = feature.Properties.FirstOrDefault(each => DepthField().IsMatch(each.Name));
        ZoneAttributes attributes = name switch
        {
            null => new ZoneAttributes(hazard),

            // Cities number their ranks in their own ways.
            _ when RankField().IsMatch(name) && Numbers.Parse(value) is not null =>
                new ZoneAttributes(hazard) { DepthSource = (name, value) },
            _ => Worded(hazard, name, value),
        };
        return attributes with { Severe = severe };
    }

    private static ZoneAttributes Worded(Hazards hazard, string name, string text)
    {
        double unitMetres = Centimetres().IsMatch(CellText.Fold(name)) ? 0.01 : 1;
        return new ZoneAttributes(hazard, DepthText.Parse(text, unitMetres)) { DepthSource = (name, text) };
    }

    private static bool Has(Feature feature, string name) =>
        feature.Properties.Exists(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Code(string? text) => text is [.. var whole, '.', '0'] ? whole : text ?? "";

    [GeneratedRegex("^(?<set>A31[ab]?|A33|A40|A49)_(?<part>[0-4])[0-9]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex NationalField();

    [GeneratedRegex("depth|浸水深|水深|浸水ランク|^rank$|^ランク$", RegexOptions.IgnoreCase)]
    private static partial Regex DepthField();

    [GeneratedRegex("rank|class|code|ランク|区分|コード", RegexOptions.IgnoreCase)]
    private static partial Regex RankField();

    [GeneratedRegex("cm|㎝", RegexOptions.IgnoreCase)]
    private static partial Regex Centimetres();
}
