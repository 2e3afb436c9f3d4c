using System.Globalization;
using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tables;

/// <summary>Reads a table's positions, from two columns, from one that holds both, or from six of degrees, minutes and seconds.</summary>
internal static partial class Positions
{
    private const string OldDatum = "日本測地|旧測地|tokyodatum";
    private const string North = "(緯度|北緯|lat(itude)?)", East = "(経度|東経|lon(g(itude)?)?|lng)";
    private const string Minutes = "(分|min(ute)?s?)", Seconds = "(秒|sec(ond)?s?)";

    public static Column Lat { get; } = new(
        "lat", "latitude|緯度|北緯|hokui|ido", "緯度|北緯|latitude|^lat(deg|dd|wgs|jgd)|(shelter|point|gps|geo)lat$", $"経度|longitude|{OldDatum}|^{North}({Minutes}|{Seconds})$", "y|y座標|座標y|pointy|ycoord(inate)?|[^経]*緯度[^経]*");

    public static Column Lon { get; } = new(
        "lon", "longitude|lng|long|経度|東経|tokei|toukei|keido", "経度|東経|longitude|^(lon|lng)(deg|dd|wgs|jgd)|(shelter|point|gps|geo)(lon|lng)$", $"緯度|latitude|{OldDatum}|^{East}({Minutes}|{Seconds})$", "x|x座標|座標x|pointx|xcoord(inate)?|[^緯]*経度[^緯]*");

    public static Column Both { get; } = new("position", "緯度経度|経度緯度|座標|位置座標|位置情報|lat(lon|lng|long)|coordinates?|wkt|geometry");

    /// <summary>The minutes and seconds of the latitude, and then of the longitude.</summary>
    public static IReadOnlyList<Column> Parts { get; } =
        [new("lat_minutes", North + Minutes), new("lat_seconds", North + Seconds), new("lon_minutes", East + Minutes), new("lon_seconds", East + Seconds)];

    public static bool AreIn(Table table) => (table.Has(Lat) && table.Has(Lon)) || table.Has(Both);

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

        if (OnOldDatum().IsMatch(row.Table.HeaderOf(Lat)))
        {
            // The usual linear approximation, good to some metres on the main islands. The datums lie about 450 m apart.
            warn(Notice.OldDatum, null);
            (lat, lon) = (lat - (0.00010695 * lat) + (0.000017464 * lon) + 0.0046017, lon - (0.000046038 * lat) - (0.000083043 * lon) + 0.010040);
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

    [GeneratedRegex("日本測地系(?!20)|旧測地|tokyo.?datum", RegexOptions.IgnoreCase)]
    private static partial Regex OnOldDatum();
}
