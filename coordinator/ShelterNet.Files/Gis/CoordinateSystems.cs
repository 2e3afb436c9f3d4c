using System.Globalization;
using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>The coordinate systems that Japanese files use, by EPSG code or from a .prj's well-known text.</summary>
internal static partial class CoordinateSystems
{
    /// <summary>
    /// The origins of Japan's plane rectangular zones I to XIX: degrees north, degrees and minutes east.
    /// </summary>
    private static readonly (int Lat, int Lon, int LonMinutes)[] Origins =
    [
        (33, 129, 30), (33, 131, 0), (36, 132, 10), (33, 133, 30), (36, 134, 20), (36, 136, 0), (36, 137, 10),
        (36, 138, 30), (36, 139, 50), (40, 140, 50), (44, 140, 15), (44, 142, 15), (44, 144, 15), (26, 142, 0),
        (26, 127, 30), (26, 124, 0), (26, 131, 0), (20, 136, 0), (26, 154, 0),
    ];

    /// <summary>From a name such as "urn:ogc:def:crs:EPSG::4301", a bare code, or well-known text.</summary>
    public static CoordinateSystem Named(string text, InputFile file)
    {
        text = text.Trim().TrimStart('\uFEFF');
        Match wkt = WellKnownText().Match(text);
        CoordinateSystem? system = text switch
        {
            _ when wkt.Success => FromText(text, wkt.Groups["name"].Value, wkt.Groups["projected"].Success),
            _ when Wgs84Name().IsMatch(text) => CoordinateSystem.Wgs84,
            _ when Code().Match(text) is { Success: true } code =>
                FromCode(int.Parse(code.Value, CultureInfo.InvariantCulture)),
            _ => null,
        };
        return system ?? throw file.Error(
            Refusal.UnknownCoordinateSystem, CellText.Quote(wkt.Success ? wkt.Groups["name"].Value : text));
    }

    /// <summary>By EPSG's code, or Esri's. Null for one that is not known.</summary>
    public static CoordinateSystem? FromCode(int code) => code switch
    {
        // WGS 84, the Japanese datums since 2002, and NAD83, ETRS89, GDA, Korea 2000, TWD97 and NZGD2000.
        4326 or 4979 or 4612 or 4947 or 6667 or 6668 or 6697 or 104020 or 104111
            or 4269 or 4258 or 4283 or 7844 or 4737 or 3824 or 4167 => CoordinateSystem.Wgs84,
        4301 => new CoordinateSystem("EPSG:4301 (Tokyo)", OnTokyoDatum: true, Unproject: null),
        3857 or 3785 or 900913 or 102100 or 102113 => new CoordinateSystem("Web Mercator", false, FromWebMercator),
        >= 2443 and <= 2461 => PlaneZone(code - 2442, onTokyoDatum: false),
        >= 6669 and <= 6687 => PlaneZone(code - 6668, onTokyoDatum: false),
        >= 102610 and <= 102628 => PlaneZone(code - 102609, onTokyoDatum: false),
        >= 30161 and <= 30179 => PlaneZone(code - 30160, onTokyoDatum: true),
        >= 3092 and <= 3096 => Utm(code - 3041, onTokyoDatum: true),
        >= 3097 and <= 3101 => Utm(code - 3046, onTokyoDatum: false),
        >= 6688 and <= 6692 => Utm(code - 6637, onTokyoDatum: false),
        >= 32601 and <= 32660 => Utm(code - 32600, onTokyoDatum: false),
        _ => null,
    };

    /// <param name="zone">From 1 to 19.</param>
    public static CoordinateSystem PlaneZone(int zone, bool onTokyoDatum)
    {
        (int lat, int lon, int minutes) = Origins[zone - 1];
        var projection = new TransverseMercator(Ellipsoid.Of(onTokyoDatum), new(lat, lon + (minutes / 60.0)), 0.9999);
        return new($"{(onTokyoDatum ? "Tokyo" : "JGD")} / Japan Plane CS {zone}", onTokyoDatum, projection.Inverse);
    }

    private static CoordinateSystem Utm(int zone, bool onTokyoDatum)
    {
        var projection = new TransverseMercator(Ellipsoid.Of(onTokyoDatum), new(0, (6 * zone) - 183), 0.9996);
        return new($"UTM zone {zone}N", onTokyoDatum, (x, y) => projection.Inverse(x - 500_000, y));
    }

    private static GeoPoint FromWebMercator(double x, double y) => new(
        double.RadiansToDegrees(Math.Atan(Math.Sinh(y / Ellipsoid.Grs80.RadiusMetres))),
        double.RadiansToDegrees(x / Ellipsoid.Grs80.RadiusMetres));

    private static CoordinateSystem? FromText(string text, string name, bool projected)
    {
        if (projected && WebMercator().IsMatch(text))
        {
            return FromCode(3857);
        }

        // Every datum on the GRS 80 or WGS 84 ellipsoid is within a few metres of WGS 84. Older ones are not.
        bool tokyo = TokyoName().IsMatch(text);
        if (!tokyo && !ModernEllipsoid().IsMatch(text))
        {
            return null;
        }

        if (!projected)
        {
            return new CoordinateSystem(name, tokyo, Unproject: null);
        }

        if (!GaussKruger().IsMatch(text) || Parameter("centralmeridian|longitudeofnaturalorigin") is not { } lon)
        {
            return null;
        }

        var origin = new GeoPoint(Parameter("latitudeof(natural)?origin") ?? 0, lon);
        var projection = new TransverseMercator(Ellipsoid.Of(tokyo), origin, Parameter("scalefactor") ?? 1);
        double east = Parameter("falseeasting") ?? 0, north = Parameter("falsenorthing") ?? 0;
        double metres = Numbers.Parse(Unit().Matches(text).LastOrDefault()?.Groups[1].Value ?? "") ?? 1;
        return new(name, tokyo, (x, y) => projection.Inverse((x - east) * metres, (y - north) * metres));

        double? Parameter(string names) => Parameters().Matches(text)
            .Where(each => Regex.IsMatch(CellText.Key(each.Groups[1].Value), names))
            .Select(each => Numbers.Parse(each.Groups[2].Value))
            .FirstOrDefault();
    }

    [GeneratedRegex("""(GEO[GD]CR?S|(?<projected>PROJCR?S))\s*\[\s*"(?<name>[^"]*)""")]
    private static partial Regex WellKnownText();

    [GeneratedRegex(@"CRS:?84|^(WGS|JGD)[ _]?\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex Wgs84Name();

    [GeneratedRegex("(?<![0-9])[0-9]{4,6}$")]
    private static partial Regex Code();

    [GeneratedRegex("""DATUM\s*\[\s*"(D_)?Tokyo""", RegexOptions.IgnoreCase)]
    private static partial Regex TokyoName();

    [GeneratedRegex("""(SPHEROID|ELLIPSOID)\s*\[\s*"[^"]*"\s*,\s*6378137\b""")]
    private static partial Regex ModernEllipsoid();

    [GeneratedRegex("Auxiliary.Sphere|Pseudo.Mercator|Web.Mercator", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercator();

    [GeneratedRegex("\"(Transverse.Mercator|Gauss.Kruger)\"", RegexOptions.IgnoreCase)]
    private static partial Regex GaussKruger();

    [GeneratedRegex("""PARAMETER\s*\[\s*"([^"]*)"\s*,\s*([-+0-9.eE]+)""")]
    private static partial Regex Parameters();

    [GeneratedRegex("""\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([0-9.eE-]+)""")]
    private static partial Regex Unit();
}
