using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;

namespace ShelterNet.Planning.Geography;

/// <summary>A point, line or polygon. A street that it touches cannot be walked between its two junctions.</summary>
internal sealed record Closure(Geometry Shape, string? Name = null)
{
    /// <summary>A point or line this near touches a street, since a street is wider than its centre line.</summary>
    public const double TouchMetres = 5;

    /// <summary>A point that touches no street closes the nearest one within this distance.</summary>
    public const double SearchMetres = 30;

    /// <summary>For each closure, the indices of the links that it closes.</summary>
    public static int[][] LinksClosedBy(IReadOnlyList<Closure> closures, IReadOnlyList<Link> links)
    {
        if (closures.Count == 0)
        {
            return [];
        }

        var index = new STRtree<(int Link, LineString Line)>();
        foreach ((int place, Link link) in links.Index().Where(each => !each.Item.IsDoor))
        {
            LineString line = link.Points.ToLine();
            index.Insert(line.EnvelopeInternal, (place, line));
        }

        return [.. closures.Select(closure => closure.Shape.Parts<Geometry>()
            .SelectMany(part => Touched(part, index))
            .Distinct()
            .ToArray())];
    }

    private static IEnumerable<int> Touched(Geometry part, STRtree<(int Link, LineString Line)> index)
    {
        if (part is Polygon)
        {
            IPreparedGeometry area = PreparedGeometryFactory.Prepare(part);
            return index.Query(part.EnvelopeInternal).Where(near => area.Intersects(near.Line)).Select(n => n.Link);
        }

        var plane = new LocalPlane(part.Coordinate.Y);
        Geometry flat = plane.Project(part);
        (int Link, double Metres)[] nearby =
        [
            .. index.Query(plane.Widened(part.EnvelopeInternal, SearchMetres))
                .Select(near => (near.Link, flat.Distance(plane.Project(near.Line)))),
        ];
        double reachMetres = part is Point && nearby.Length > 0
            ? Math.Clamp(nearby.Min(near => near.Metres), TouchMetres, SearchMetres)
            : TouchMetres;
        return nearby.Where(near => near.Metres <= reachMetres).Select(near => near.Link);
    }
}
