namespace ShelterNet.Planning.Geography;

/// <summary>A position in degrees, WGS 84.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon)
{
    /// <summary>The IUGG's mean radius.</summary>
    public const double EarthRadiusMetres = 6_371_008.8;

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    public double MetresTo(GeoPoint other)
    {
        double north = Math.Sin(double.DegreesToRadians(other.Lat - Lat) / 2);
        double east = Math.Sin(double.DegreesToRadians(other.Lon - Lon) / 2);
        double haversine = (north * north)
            + (Math.Cos(double.DegreesToRadians(Lat)) * Math.Cos(double.DegreesToRadians(other.Lat)) * east * east);
        return 2 * EarthRadiusMetres * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    /// <summary>Clockwise from north, in [0, 360). A flat map is exact enough for a walk.</summary>
    public double BearingDegreesTo(GeoPoint other)
    {
        double east = (other.Lon - Lon) * Math.Cos(double.DegreesToRadians(Lat));
        return (double.RadiansToDegrees(Math.Atan2(east, other.Lat - Lat)) + 360) % 360;
    }
}
