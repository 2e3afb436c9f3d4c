using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>
/// Japan's datum until 2002, some 450 m from WGS 84. This is the geocentric translation of EPSG:15483, good to 9 m on
/// the main islands. Remote islands were surveyed apart, and may be much further out.
/// </summary>
internal static class TokyoDatum
{
    private const double ShiftX = -146.414, ShiftY = 507.337, ShiftZ = 680.507;

    public static GeoPoint ToWgs84(GeoPoint point)
    {
        double lat = double.DegreesToRadians(point.Lat), lon = double.DegreesToRadians(point.Lon);
        double normal = Ellipsoid.Bessel.NormalMetres(lat);
        double x = (normal * Math.Cos(lat) * Math.Cos(lon)) + ShiftX;
        double y = (normal * Math.Cos(lat) * Math.Sin(lon)) + ShiftY;
        double z = (normal * (1 - Ellipsoid.Bessel.EccentricitySquared) * Math.Sin(lat)) + ShiftZ;

        // Each round gains two digits.
        Ellipsoid world = Ellipsoid.Grs80;
        for (int round = 0; round < 3; round++)
        {
            double belowCentre = world.EccentricitySquared * world.NormalMetres(lat) * Math.Sin(lat);
            lat = Math.Atan2(z + belowCentre, double.Hypot(x, y));
        }

        return new GeoPoint(double.RadiansToDegrees(lat), double.RadiansToDegrees(Math.Atan2(y, x)));
    }
}
