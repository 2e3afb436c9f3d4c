using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>
/// Streets from the lines of a GIS file: a city's own, GSI's 道路中心線, or OpenStreetMap's as GDAL, Geofabrik and
/// overpass turbo export them.
/// </summary>
internal sealed partial class CentreLines(InputFile file, WarningLog warnings, MapParts parts)
{
    /// <summary>A length below this share of the line's own cannot be metres along it.</summary>
    private const double LeastLengthShare = 0.5;
    private const double MostLengthTimes = 10;

    /// <summary>Tags that make a line something other than a street, unless it is a highway too.</summary>
    private static readonly string[] OtherThings =
    [
        "railway", "waterway", "natural", "building", "barrier", "boundary", "power", "landuse", "aerialway",
        "man_made", "leisure", "amenity",
    ];

    public void Add(Feature feature)
    {
        feature.CheckDegrees(file);
        Func<string, string?> tag = TagsOf(feature);
        bool isHighway = tag("highway") is not null;
        if (feature.Shape is Point gate && Walking.IsBarred(tag))
        {
            parts.Gates.Add(gate.Coordinate.ToGeoPoint());
            return;
        }

        if (feature.Shape is { Dimension: > Dimension.Point } shape && OsmTags.LandmarkOf(tag) is { } kind)
        {
            parts.CountPoints(shape.NumPoints);
            parts.Landmarks.Add(new Landmark(kind, shape.Mended(), OsmTags.NameOf(tag)));
            if (!isHighway)
            {
                return;
            }
        }

        // A square is walked along its edge. Other polygons are not streets.
        GeoPoint[][] lines =
        [
            .. (feature.Shape?.Parts<LineString>() ?? [])
                .Concat(feature.Shape?.Parts<Polygon>().Where(_ => isHighway).Select(area => area.ExteriorRing) ?? [])
                .Select(line => Array.ConvertAll(line.Coordinates, Shapes.ToGeoPoint)),
        ];
        parts.CountPoints(lines.Sum(line => line.Length));
        if (WhySkip(lines, tag) is { } reason)
        {
            warnings.Add(feature.Number, reason);
            return;
        }

        double drawn = lines.Sum(DrawnMetres);
        double? length = Length(feature, drawn), width = Metres(feature, "width", feature["width"] ?? feature["幅員"]);
        foreach (GeoPoint[] line in lines)
        {
            double? share = lines.Length > 1 && drawn > 0 ? length * DrawnMetres(line) / drawn : length;
            parts.Lines.Add(OsmTags.Described(new Street(line, share, width), tag));
        }
    }

    private static Notice? WhySkip(GeoPoint[][] lines, Func<string, string?> tag)
    {
        if (lines.Length == 0)
        {
            return Notice.NotALine;
        }

        if (tag("highway") is null && (tag("route") == "ferry" || OtherThings.Any(key => OsmTags.IsSet(tag(key)))))
        {
            return Notice.NotAStreet;
        }

        return Walking.IsAllowed(key => tag(key) ?? (key == "highway" ? "road" : null)) ? null : Notice.ClosedRoad;
    }

    /// <summary>The feature's attributes as OpenStreetMap would tag them.</summary>
    private static Func<string, string?> TagsOf(Feature feature)
    {
        var tags = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, string value) in feature.Properties.Where(
            each => !string.IsNullOrWhiteSpace(each.Value)))
        {
            tags.TryAdd(name.Trim(), value.Trim());
            if (name is "other_tags" or "all_tags" or "tags")
            {
                foreach (Match pair in Hstore().Matches(value))
                {
                    tags.TryAdd(pair.Groups[1].Value, pair.Groups[2].Value);
                }
            }
        }

        string category = First("rdCtg", "道路分類", "道路種別", "道路区分", "路線種別", "種別") ?? "";
        string form = First("state", "type", "道路状態", "構造", "構造種別") ?? "";
        string code = First("ftCode") is { Length: 4 } gsi && gsi.StartsWith("27", StringComparison.Ordinal)
            ? gsi[3..]
            : "";
        if (Expressway().IsMatch(category) || First("motorway") == "1")
        {
            tags["highway"] = "motorway";
        }

        if (First("fclass") is { } geofabrik)
        {
            tags.TryAdd(GeofabrikKey(geofabrik), geofabrik);
        }

        tags.TryAdd("bridge", code == "3" || BridgeWord().IsMatch(form) ? "yes" : null);
        tags.TryAdd("tunnel", code == "4" || TunnelWord().IsMatch(form) ? "yes" : null);
        tags.TryAdd("layer", First("lvOrder", "階層順", "level"));
        tags.TryAdd("name", First("路線名", "路線名称", "道路名", "名称", "placemark"));
        return tags.GetValueOrDefault;

        string? First(params string[] names) =>
            names.Select(tags.GetValueOrDefault).FirstOrDefault(value => value is not null);
    }

    /// <summary>Geofabrik's layers all name their class "fclass".</summary>
    private static string GeofabrikKey(string fclass) => fclass switch
    {
        "rail" or "light_rail" or "subway" or "tram" or "monorail" or "narrow_gauge" or "funicular" => "railway",
        "river" or "stream" or "canal" or "drain" or "riverbank" or "dock" => "waterway",
        _ when RoadClass().IsMatch(fclass) => "highway",
        _ => "natural",
    };

    private double? Length(Feature feature, double drawnMetres)
    {
        string? text = feature["length"] ?? feature["延長"];
        double? metres = Metres(feature, "length", text);
        if (metres < (drawnMetres * LeastLengthShare) - 1 || (metres < drawnMetres / 100))
        {
            warnings.Add(feature.Number, Notice.ShortLength, CellText.Quote(text!), drawnMetres);
            return null;
        }

        if (metres > (drawnMetres + 10) * MostLengthTimes)
        {
            warnings.Add(feature.Number, Notice.LongLength, CellText.Quote(text!), drawnMetres);
        }

        return metres;
    }

    private double? Metres(Feature feature, string name, string? text)
    {
        double? metres = Walking.Metres(text);
        if (text is not null && metres is null)
        {
            warnings.Add(feature.Number, Notice.UnreadableMetres, name, CellText.Quote(text));
        }

        return metres;
    }

    private static double DrawnMetres(GeoPoint[] line) => line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).Sum();

    /// <summary>GDAL packs the tags that have no field of their own as "key"=>"value".</summary>
    [GeneratedRegex("""
        "([^"]+)"=>"((?:[^"\\]|\\.)*)"
        """, RegexOptions.NonBacktracking)]
    private static partial Regex Hstore();

    [GeneratedRegex("高速|自動車専用")]
    private static partial Regex Expressway();

    [GeneratedRegex("橋|高架")]
    private static partial Regex BridgeWord();

    [GeneratedRegex("トンネル|地下|アンダーパス|隧道")]
    private static partial Regex TunnelWord();

    [GeneratedRegex(
        "way$|way_link$|^(trunk|primary|secondary|tertiary|track|unclassified|residential"
        + "|living_street|pedestrian|service|path|steps|unknown)")]
    private static partial Regex RoadClass();
}
