using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using static ShelterNet.Planning.Geography.Shapes;

namespace ShelterNet.Files.Gis;

/// <summary>Builds shapes from runs of coordinates, which real files leave unclosed or too short.</summary>
internal static class Rings
{
    public static LineString? Line(Coordinate[] points) => points.Length > 1 ? Factory.CreateLineString(points) : null;

    /// <summary>The first ring is the shell, and the others are its holes.</summary>
    public static Polygon? Polygon(IEnumerable<Coordinate[]> rings) =>
        rings.Select(Closed).ToArray() is [{ } shell, .. var holes]
            ? Factory.CreatePolygon(shell, [.. holes.OfType<LinearRing>()])
            : null;

    /// <summary>
    /// Esri's rings come in any order: shells clockwise, holes anticlockwise. A "hole" in no shell is taken for one.
    /// </summary>
    public static Geometry? EsriPolygons(IEnumerable<Coordinate[]> rings)
    {
        LinearRing[] all = [.. rings.Select(Closed).OfType<LinearRing>()];
        if (all is [var only])
        {
            return Factory.CreatePolygon(only);
        }

        var shells = all.Where(ring => !ring.IsCCW).Select(ring => new Shell(ring, [])).ToList();
        var index = new STRtree<Shell>();
        shells.ForEach(shell => index.Insert(shell.Ring.EnvelopeInternal, shell));
        foreach (LinearRing hole in all.Where(ring => ring.IsCCW))
        {
            Shell? around = index.Query(hole.EnvelopeInternal)
                .Where(shell => shell.Ring.EnvelopeInternal.Covers(hole.EnvelopeInternal))
                .OrderBy(shell => shell.Ring.EnvelopeInternal.Area)
                .FirstOrDefault(shell => PointLocation.IsInRing(hole.Coordinate, shell.Ring.CoordinateSequence));
            if (around is null)
            {
                shells.Add(new Shell(hole, []));
            }
            else
            {
                around.Holes.Add(hole);
            }
        }

        return Together(shells.Select(shell => Factory.CreatePolygon(shell.Ring, [.. shell.Holes])));
    }

    /// <summary>Null where there is no part.</summary>
    public static Geometry? Together(IEnumerable<Geometry?> parts) => parts.OfType<Geometry>().ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => Factory.BuildGeometry(several),
    };

    private static LinearRing? Closed(Coordinate[] points)
    {
        if (points.Length > 0 && !points[0].Equals2D(points[^1]))
        {
            points = [.. points, points[0].Copy()];
        }

        return points.Length > 3 ? Factory.CreateLinearRing(points) : null;
    }

    private sealed record Shell(LinearRing Ring, List<LinearRing> Holes);
}
