using NetTopologySuite.Geometries;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>
/// A coordinate reference system. JGD2000 and JGD2011 are taken as WGS 84, from which they hardly differ.
/// </summary>
/// <param name="Name">As the file gives it.</param>
/// <param name="Unproject">From easting and northing to degrees. Null where the file is in degrees.</param>
internal sealed record CoordinateSystem(string Name, bool OnTokyoDatum, Func<double, double, GeoPoint>? Unproject)
{
    public static CoordinateSystem Wgs84 { get; } = new("WGS 84", OnTokyoDatum: false, Unproject: null);

    private bool Converts => OnTokyoDatum || Unproject is not null;

    public void Warn(WarningLog warnings)
    {
        if (Converts)
        {
            warnings.Add(null, Notice.Converted, Name);
        }
    }

    public Geometry ToWgs84(Geometry shape)
    {
        // Converters often write degrees and leave the old projection's name.
        if (!Converts || (Unproject is not null && IsPlainlyInDegrees(shape.EnvelopeInternal) && !OnTokyoDatum))
        {
            return shape;
        }

        return shape.Mapped((x, y) => ToWgs84(x, y) is var point ? (point.Lon, point.Lat) : default);
    }

    /// <summary>Degrees that are out of range are left for the caller to refuse or put right.</summary>
    public GeoPoint ToWgs84(double east, double north)
    {
        GeoPoint point = Unproject?.Invoke(east, north) ?? new GeoPoint(north, east);
        if (!double.IsFinite(point.Lat + point.Lon))
        {
            return new GeoPoint(north, east);
        }

        return OnTokyoDatum && Math.Abs(point.Lat) <= 90 && point != default ? TokyoDatum.ToWgs84(point) : point;
    }

    /// <summary>As metres, this would be a patch of 30 m beside the projection's origin.</summary>
    private static bool IsPlainlyInDegrees(Envelope bounds) =>
        bounds is { MinX: >= 122, MaxX: <= 154, MinY: >= 20, MaxY: <= 46 };
}
