namespace ShelterNet.Planning.Geography;

/// <summary>Cuts streets into links: at their ends, where they share a point, and where a shelter joins them.</summary>
internal sealed class StreetCutter
{
    /// <summary>A shelter this near to a street or to one of its points stands on it.</summary>
    private const double SameSpotMetres = 0.05;

    private readonly Dictionary<GeoPoint, int> _nodeAt = [];
    private readonly Dictionary<GeoPoint, int> _pointNumbers = [];
    private readonly List<(GeoPoint From, GeoPoint To)> _segments = [];
    private readonly Dictionary<int, SortedList<double, GeoPoint>> _cuts = [];
    private readonly bool[] _inFragment;

    public StreetCutter(IReadOnlyList<Street> streets, IReadOnlyList<GeoPoint?> shelters, double snapLimitMetres)
    {
        foreach (Street street in streets)
        {
            for (int i = 0; i < street.Points.Count; i++)
            {
                bool shared = !_pointNumbers.TryAdd(street.Points[i], _pointNumbers.Count);
                if (shared || i == 0 || i == street.Points.Count - 1)
                {
                    NodeAt(street.Points[i]);
                }

                if (i > 0)
                {
                    _segments.Add((street.Points[i - 1], street.Points[i]));
                }
            }
        }

        _inFragment = FindFragments();
        var index = new SegmentIndex(shelters.Count > 0 ? _segments : []);
        Entrances = [.. shelters.Select(position => position is { } known ? Join(known, index, snapLimitMetres) : null)];
        int firstSegment = 0;
        foreach (Street street in streets)
        {
            Cut(street, firstSegment);
            firstSegment += street.Points.Count - 1;
        }
    }

    public List<GeoPoint> Nodes { get; } = [];

    public List<Link> Links { get; } = [];

    public Entrance?[] Entrances { get; }

    private int NodeAt(GeoPoint position)
    {
        if (_nodeAt.TryAdd(position, Nodes.Count))
        {
            Nodes.Add(position);
        }

        return _nodeAt[position];
    }

    /// <summary>
    /// A fragment is a scrap that joins nothing, such as a path in a schoolyard or a street clipped by the map's edge:
    /// under 2 km in all, and under a tenth of the largest connected part.
    /// </summary>
    private bool[] FindFragments()
    {
        int[] parent = [.. Enumerable.Range(0, _pointNumbers.Count)];
        int Root(GeoPoint position)
        {
            int point = _pointNumbers[position];
            while (parent[point] != point)
            {
                point = parent[point] = parent[parent[point]];
            }

            return point;
        }

        foreach (var (from, to) in _segments)
        {
            int root = Root(from);
            parent[Root(to)] = root;
        }

        int[] part = [.. _segments.Select(segment => Root(segment.From))];
        double[] metres = new double[parent.Length];
        for (int segment = 0; segment < part.Length; segment++)
        {
            metres[part[segment]] += _segments[segment].From.MetresTo(_segments[segment].To);
        }

        double leastMetres = Math.Min(2000, metres.DefaultIfEmpty().Max() / 10);
        return [.. part.Select(root => metres[root] < leastMetres)];
    }

    private Entrance? Join(GeoPoint shelter, SegmentIndex index, double limitMetres)
    {
        var nearest = index.Nearest(shelter, limitMetres, segment => !_inFragment[segment]) ?? index.Nearest(shelter, limitMetres, _ => true);
        if (nearest is not var (segment, fraction, metres))
        {
            return null;
        }

        var (from, to) = _segments[segment];
        GeoPoint kerb = SegmentIndex.Between(from, to, fraction), end = fraction < 0.5 ? from : to;
        if (kerb.MetresTo(end) < SameSpotMetres)
        {
            kerb = end;
        }
        else
        {
            _cuts.TryAdd(segment, []);
            _cuts[segment][fraction] = kerb;
        }

        int node = NodeAt(kerb);
        if (metres < SameSpotMetres)
        {
            return new Entrance(node, 0);
        }

        // A door is a dead end of its own even where it lies on a fragment, so no route passes through a shelter.
        Nodes.Add(shelter);
        Links.Add(new Link(node, Nodes.Count - 1, metres, StreetNetwork.DefaultWidthMetres, [kerb, shelter]));
        return new Entrance(Nodes.Count - 1, metres);
    }

    private void Cut(Street street, int firstSegment)
    {
        List<GeoPoint> points = [street.Points[0]];
        for (int i = 1; i < street.Points.Count; i++)
        {
            points.AddRange(_cuts.GetValueOrDefault(firstSegment + i - 1)?.Values ?? []);
            points.Add(street.Points[i]);
        }

        double[] along = new double[points.Count];
        for (int i = 1; i < points.Count; i++)
        {
            along[i] = along[i - 1] + points[i - 1].MetresTo(points[i]);
        }

        double scale = street.LengthMetres is { } given && along[^1] > 0 ? given / along[^1] : 1;
        double width = street.WidthMetres ?? StreetNetwork.DefaultWidthMetres;
        for (int start = 0, i = 1; i < points.Count; i++)
        {
            if (_nodeAt.TryGetValue(points[i], out int node))
            {
                if (node != _nodeAt[points[start]])
                {
                    // Never of no length, so that each step towards a shelter brings a walker strictly nearer.
                    double metres = Math.Max(0.01, (along[i] - along[start]) * scale);
                    GeoPoint[] shape = [.. points[start..(i + 1)]];
                    Links.Add(new Link(_nodeAt[points[start]], node, metres, width, shape) { Street = street });
                }

                start = i;
            }
        }
    }
}
