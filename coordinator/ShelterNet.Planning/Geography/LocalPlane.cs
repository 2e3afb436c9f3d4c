using NetTopologySuite.Geometries;

namespace ShelterNet.Planning.Geography;

/// <summary>An equirectangular projection in metres, for distances of a few streets near one latitude.</summary>
internal sealed class LocalPlane(double lat)
{
    public const double MetresPerDegree = GeoPoint.EarthRadiusMetres * Math.PI / 180;

    private readonly double _metresPerDegreeEast = MetresPerDegree * Math.Max(0.01, double.CosPi(lat / 180));

    public Coordinate Project(GeoPoint point) => new(point.Lon * _metresPerDegreeEast, point.Lat * MetresPerDegree);

    public Geometry Project(Geometry shape) => shape.Mapped((x, y) => (x * _metresPerDegreeEast, y * MetresPerDegree));

    /// <summary>Bounds in degrees, with a margin on every side.</summary>
    public Envelope Widened(Envelope bounds, double metres)
    {
        Envelope wider = bounds.Copy();
        wider.ExpandBy(metres / _metresPerDegreeEast, metres / MetresPerDegree);
        return wider;
    }
}
