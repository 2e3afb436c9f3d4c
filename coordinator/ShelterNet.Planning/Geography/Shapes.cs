using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;
using NetTopologySuite.Geometries.Utilities;

namespace ShelterNet.Planning.Geography;

/// <summary>Between positions and NetTopologySuite's shapes, in which X is the longitude and Y the latitude.</summary>
internal static class Shapes
{
    public static GeometryFactory Factory { get; } = new();

    /// <summary>For large layers: 16 bytes a point in place of 40.</summary>
    public static GeometryFactory Compact { get; } = new(PackedCoordinateSequenceFactory.DoubleFactory);

    public static Coordinate ToCoordinate(this GeoPoint point) => new(point.Lon, point.Lat);

    public static GeoPoint ToGeoPoint(this Coordinate coordinate) => new(coordinate.Y, coordinate.X);

    public static Point ToPoint(this GeoPoint point) => Factory.CreatePoint(point.ToCoordinate());

    public static LineString ToLine(this IEnumerable<GeoPoint> points) =>
        Factory.CreateLineString([.. points.Select(ToCoordinate)]);

    /// <summary>The shape's points, lines or polygons, however deeply they are nested.</summary>
    public static IEnumerable<T> Parts<T>(this Geometry shape)
        where T : Geometry => shape switch
        {
            GeometryCollection many => many.Geometries.SelectMany(Parts<T>),
            T { IsEmpty: false } one => [one],
            _ => [],
        };

    /// <summary>A valid shape that covers the same ground. Published polygons often cross themselves.</summary>
    public static Geometry Mended(this Geometry shape) => shape.IsValid ? shape : GeometryFixer.Fix(shape);

    /// <summary>A position on the shape: its centroid, unless that lies outside it.</summary>
    public static GeoPoint Centre(this Geometry shape)
    {
        if (shape is Point point)
        {
            return point.Coordinate.ToGeoPoint();
        }

        Geometry valid = shape.Mended() is { IsEmpty: false } mended ? mended : shape.Boundary;
        Point centroid = valid.Centroid;
        return (valid is IPolygonal && valid.Intersects(centroid) ? centroid : valid.InteriorPoint)
            .Coordinate.ToGeoPoint();
    }

    /// <summary>A copy with every coordinate moved.</summary>
    public static Geometry Mapped(this Geometry shape, Func<double, double, (double X, double Y)> move)
    {
        Geometry copy = shape.Copy();
        copy.Apply(new Mover(move));
        return copy;
    }

    private sealed class Mover(Func<double, double, (double X, double Y)> move) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            (double x, double y) = move(seq.GetX(i), seq.GetY(i));
            seq.SetX(i, x);
            seq.SetY(i, y);
        }
    }
}
