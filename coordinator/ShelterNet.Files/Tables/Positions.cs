using System.Globalization;
using System.Text.RegularExpressions;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tables;

/// <summary>Reads a table's positions, from two columns, from one that holds both, or from six of degrees, minutes and seconds.</summary>
internal static partial class Positions
{
    private const string OldDatum = "日本測地|旧測地|tokyodatum";
    private const string North = "(緯度|北緯|lat(itude)?)", East = "(経度|東経|lon(g(itude)?)?|lng)";
    private const string Plane = "(.*(系|測地|epsg|jgd|wgs).*|m)?";
    private const string Minutes = "(分|min(ute)?s?)", Seconds = "(秒|sec(ond)?s?)";

    /// <summary>A geocoder adds "fY" and "fX", and leaves the list's own columns blank.</summary>
    public static Column Lat { get; } = new(
        "lat",
        "latitude|緯度|北緯|hokui|ido",
        "緯度|北緯|latitude|^lat(deg|dd|wgs|jgd)|(shelter|point|gps|geo)lat$",
        $"経度|longitude|{OldDatum}|^{North}({Minutes}|{Seconds})$",
        $"fy|(y座標|座標y|y){Plane}|pointy|ycoord(inate)?|(?!{North}({Minutes}|{Seconds})$)[^経]*緯度[^経]*")
    { FallsBack = true };

    public static Column Lon { get; } = new(
        "lon",
        "longitude|lng|long|経度|東経|tokei|toukei|keido",
        "経度|東経|longitude|^(lon|lng)(deg|dd|wgs|jgd)|(shelter|point|gps|geo)(lon|lng)$",
        $"緯度|latitude|{OldDatum}|^{East}({Minutes}|{Seconds})$",
        $"fx|(x座標|座標x|x){Plane}|pointx|xcoord(inate)?|(?!{East}({Minutes}|{Seconds})$)[^緯]*経度[^緯]*")
    { FallsBack = true };

    public static Column Both { get; } = new("position", "緯度経度|経度緯度|座標|位置座標|位置情報|lat(lon|lng|long)|coordinates?|wkt|geometry");

    /// <summary>A column that names each row's datum.</summary>
    public static Column Datum { get; } = new("datum", "測地系") { Lenient = true };

    /// <summary>The minutes and seconds of the latitude, and then of the longitude.</summary>
    public static IReadOnlyList<Column> Parts { get; } =
        [new("lat_minutes", North + Minutes), new("lat_seconds", North + Seconds), new("lon_minutes", East + Minutes), new("lon_seconds", East + Seconds)];

    public static bool AreIn(Table table) => (table.Has(Lat) && table.Has(Lon)) || table.Has(Both);

    /// <summary>What a header such as "X座標(平面直角座標系第6系)" or "緯度(日本測地系)" names.</summary>
    public static CoordinateSystem SystemOf(Table table)
    {
        string header = CellText.Fold($"{table.HeaderOf(Lat)} {table.HeaderOf(Lon)} {table.HeaderOf(Both)}");
        bool tokyo = OnOldDatum().IsMatch(header);
        if (Epsg().Match(header) is { Success: true } code)
        {
            return CoordinateSystems.Named(code.Value, table.File);
        }

        string zone = PlaneZone().Match(header).Groups[1].Value;
        int number = int.TryParse(zone, CultureInfo.InvariantCulture, out int arabic) ? arabic : Roman(zone);
        return number is >= 1 and <= 19
            ? CoordinateSystems.PlaneZone(number, tokyo)
            : CoordinateSystems.FromCode(tokyo ? 4301 : 4326)!;
    }

    private static int Roman(string numeral) => numeral is [>= 'Ⅰ' and <= 'Ⅻ' and var one]
        ? one - 'Ⅰ' + 1
        : "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX".Split(' ').IndexOf(numeral) + 1;

    public static bool IsGiven(Row row) => Read(row, (_, _) => { }) is not null;

    /// <summary>Null where the row has no usable position. Every guess and fault is a warning.</summary>
    public static GeoPoint? Read(Row row) => Read(row, (notice, detail) => row.Warn(notice, detail));

    private static GeoPoint? Read(Row row, Action<Notice, string?> warn)
    {
        (string north, string east) = Cells(row);
        if (north == "" && east == "")
        {
            warn(Notice.MissingPosition, null);
            return null;
        }

        if (row.Table.CoordinateSystem is { Unproject: not null } plane
            && Numbers.Parse(north, row.Table.DecimalMark) is { } y
            && Numbers.Parse(east, row.Table.DecimalMark) is { } x
            && (x, y) != (0, 0))
        {
            // Japanese surveyors count X to the north.
            bool surveyed = plane.Name.Contains("Japan Plane", StringComparison.Ordinal);
            warn(surveyed ? Notice.SurveyAxes : Notice.Converted, plane.Name);
            GeoPoint converted = surveyed ? plane.ToWgs84(y, x) : plane.ToWgs84(x, y);
            return Math.Abs(converted.Lat) <= 90 && Math.Abs(converted.Lon) <= 180 ? converted : null;
        }

        // Zero stands for a missing value, unless the other half puts the place far from Japan.
        if (Degrees(north) is not { } lat || Degrees(east) is not { } lon || (lat == 0 && lon == 0) || (lat * lon == 0 && (IsInJapan(lat, 135) || IsInJapan(35, lon))))
        {
            warn(Notice.UnreadablePosition, Quoted());
            return null;
        }

        if (IsInJapan(Unpacked(lat), Unpacked(lon)))
        {
            warn(Notice.PackedPosition, Quoted());
            (lat, lon) = (Unpacked(lat), Unpacked(lon));
        }
        else if (Math.Abs(lat) is > 90 and <= 180 && Math.Abs(lon) <= 90)
        {
            warn(Notice.SwappedPosition, Quoted());
            (lat, lon) = (lon, lat);
        }

        if (Math.Abs(lat) > 90 || Math.Abs(lon) > 180)
        {
            warn(Notice.PlanePosition, Quoted());
            return null;
        }

        if (row.Table.CoordinateSystem.OnTokyoDatum || OnOldDatum().IsMatch(row.Text(Datum)))
        {
            warn(Notice.OldDatum, null);
            return TokyoDatum.ToWgs84(new GeoPoint(lat, lon));
        }

        return new GeoPoint(lat, lon);

        string Quoted() => CellText.Quote($"{north}, {east}");
    }

    private static (string North, string East) Cells(Row row)
    {
        (string north, string east) = (Joined(row, Lat, Parts[0], Parts[1]), Joined(row, Lon, Parts[2], Parts[3]));
        if (north != "" || east != "")
        {
            return (north, east);
        }

        string both = CellText.Fold(row.Text(Both));
        return WellKnownText().Match(both) is { Success: true } point ? (point.Groups[2].Value, point.Groups[1].Value)
            : both.Trim('(', ')').Split(both.AsSpan().ContainsAny(",/、") ? [',', '/', '、'] : [' '], 2, StringSplitOptions.TrimEntries) is [var lat, var lon] ? (lat, lon)
            : (both, "");
    }

    /// <summary>Blank minutes leave a mark alone, so that the angle is unreadable and not a whole degree out.</summary>
    private static string Joined(Row row, Column degrees, Column minutes, Column seconds) =>
        row.Text(degrees) is var whole && (whole == "" || !row.Table.Has(minutes))
            ? whole
            : $"{whole.TrimEnd('度', '°')}°{row.Text(minutes).TrimEnd('分', '\'', '′')}'{row.Text(seconds)}";

    private static double? Degrees(string text)
    {
        // No angle reaches a thousand, so a comma can only be a decimal one.
        text = CellText.Fold(text).Replace(',', '.');
        if (Numbers.Parse(text) is { } plain && !text.Contains(' '))
        {
            return plain;
        }

        Match angle = Angle().Match(text);
        double[] parts = [.. angle.Groups["part"].Captures.Select(part => double.Parse(part.Value, CultureInfo.InvariantCulture))];
        if (!angle.Success || parts.Skip(1).Any(part => part >= 60) || !parts.SkipLast(1).All(double.IsInteger))
        {
            return null;
        }

        double degrees = parts.Select((part, place) => part / Math.Pow(60, place)).Sum();
        return text.Any("-SW南西".Contains) ? -degrees : degrees;
    }

    /// <summary>354122.2 as 35°41'22.2"; NaN where it cannot be.</summary>
    private static double Unpacked(double packed) =>
        packed % 100 < 60 && packed % 10_000 < 6_000 ? Math.Floor(packed / 10_000) + (Math.Floor(packed % 10_000 / 100) / 60) + (packed % 100 / 3600) : double.NaN;

    private static bool IsInJapan(double lat, double lon) => lat is >= 20 and <= 46 && lon is >= 122 and <= 154;

    [GeneratedRegex("""
        ^(-|[NSEW]|[北南]緯|[東西]経)?\s*
        ((?<part>[0-9]{1,3})\.(?<part>[0-9]{1,2})\.(?<part>[0-9]{1,2}(\.[0-9]+)?)
        |(?<part>[0-9]{1,3}(\.[0-9]+)?)([°º˚゜度:d\s]\s*((?<part>[0-9]{1,2}(\.[0-9]+)?)(['′’分:m\s]\s*((?<part>[0-9]{1,2}(\.[0-9]+)?)["″”秒'′’]{0,2})?)?)?)?)
        \s*[NSEW]?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Angle();

    [GeneratedRegex(@"^POINT ?Z? ?\( ?(\S+) (\S+?)( \S+)? ?\)$", RegexOptions.IgnoreCase)]
    private static partial Regex WellKnownText();

    [GeneratedRegex(@"EPSG\W*[0-9]{4,6}", RegexOptions.IgnoreCase)]
    private static partial Regex Epsg();

    [GeneratedRegex(@"([0-9]{1,2}|[IVX]+|[Ⅰ-Ⅻ])\s*系")]
    private static partial Regex PlaneZone();

    [GeneratedRegex(@"日本測地系(?!\W?20)|旧測地|tokyo.?datum|^tokyo$", RegexOptions.IgnoreCase)]
    private static partial Regex OnOldDatum();
}
