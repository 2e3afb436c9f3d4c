using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;

namespace ShelterNet.Planning.Geography;

/// <summary>Finds the straight segment nearest to a position. Safe to share between threads.</summary>
internal sealed class SegmentIndex
{
    private readonly HPRtree<int> _tree = new();
    private readonly IReadOnlyList<(GeoPoint From, GeoPoint To)> _segments;

    public SegmentIndex(IReadOnlyList<(GeoPoint From, GeoPoint To)> segments)
    {
        _segments = segments;
        foreach ((int segment, (GeoPoint from, GeoPoint to)) in segments.Index())
        {
            _tree.Insert(new Envelope(from.Lon, to.Lon, from.Lat, to.Lat), segment);
        }

        _tree.Build();
    }

    public static GeoPoint Between(GeoPoint from, GeoPoint to, double fraction) =>
        new(from.Lat + ((to.Lat - from.Lat) * fraction), from.Lon + ((to.Lon - from.Lon) * fraction));

    /// <summary>The nearest point within the limit on a segment that <paramref name="allowed"/> accepts.</summary>
    public (int Segment, double Fraction, double Metres)? Nearest(
        GeoPoint position, double limitMetres, Func<int, bool> allowed)
    {
        var plane = new LocalPlane(position.Lat);
        Coordinate here = plane.Project(position);
        (int Segment, double Fraction, double Metres)? best = null;
        foreach (int segment in _tree.Query(plane.Widened(new Envelope(position.ToCoordinate()), limitMetres)))
        {
            var line = new LineSegment(plane.Project(_segments[segment].From), plane.Project(_segments[segment].To));
            double metres = line.Distance(here);

            // Of equals the first is taken, whatever order the tree gives them in.
            bool isNearer = best is not { } found || (metres, segment).CompareTo((found.Metres, found.Segment)) < 0;
            if (metres <= limitMetres && isNearer && allowed(segment))
            {
                best = (segment, line.Length > 0 ? line.SegmentFraction(here) : 0, metres);
            }
        }

        return best;
    }
}
