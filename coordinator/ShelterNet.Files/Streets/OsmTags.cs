using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>What OpenStreetMap's tags say that a map should show.</summary>
internal static class OsmTags
{
    private const int MostNameCharacters = 255;

    public static string? NameOf(Func<string, string?> tag) =>
        CellText.Tidy(tag("name") ?? tag("name:ja") ?? tag("bridge:name") ?? tag("tunnel:name") ?? "")
            is { Length: > 0 and <= MostNameCharacters } name
            ? name
            : null;

    public static StreetLine Described(Street street, Func<string, string?> tag)
    {
        int layer = (int)Math.Clamp(Numbers.Parse(tag("layer") ?? "") ?? 0, -9, 9);
        Structure structure = (IsSet(tag("bridge")), IsSet(tag("tunnel"))) switch
        {
            (true, _) => Structure.Bridge,
            (_, true) when tag("tunnel") != "building_passage" => Structure.Underpass,
            _ => Structure.Ground,
        };
        int level = layer != 0 ? layer : structure switch { Structure.Bridge => 1, Structure.Underpass => -1, _ => 0 };
        return new StreetLine(street with { Name = NameOf(tag), Structure = structure }, level)
        {
            IsSteps = tag("highway") is "steps" or "elevator",
        };
    }

    /// <summary>Null for anything but water and railways that can be seen from the street.</summary>
    public static LandmarkKind? LandmarkOf(Func<string, string?> tag)
    {
        if (tag("railway") is "rail" or "light_rail" or "tram" or "monorail" or "narrow_gauge" or "funicular"
            or "subway")
        {
            return IsSet(tag("tunnel")) ? null : LandmarkKind.Railway;
        }

        bool isWater = IsWaterArea(tag) || tag("natural") == "coastline"
            || tag("waterway") is "river" or "stream" or "canal" or "drain";
        return isWater && !IsSet(tag("tunnel")) ? LandmarkKind.Water : null;
    }

    public static bool IsWaterArea(Func<string, string?> tag) =>
        tag("natural") == "water" || tag("waterway") is "riverbank" or "dock" || tag("landuse") == "reservoir";

    /// <summary>Geofabrik's shapefiles write "T" and "F".</summary>
    public static bool IsSet(string? value) =>
        value?.ToLowerInvariant() is not (null or "" or "no" or "f" or "false" or "0" or "nan" or "none" or "null");
}
