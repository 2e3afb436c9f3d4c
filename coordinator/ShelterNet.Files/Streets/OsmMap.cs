using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>
/// The walkable ways, water and railways of OpenStreetMap data. Relations are read first and nodes last, so that only
/// the nodes that are needed are kept.
/// </summary>
internal sealed class OsmMap(InputFile file, WarningLog warnings, MapParts parts)
{
    private readonly List<OsmElement> _lakes = [];
    private readonly Dictionary<long, IReadOnlyList<OsmNodeRef>> _shores = [];
    private readonly List<(IReadOnlyList<OsmNodeRef> Nodes, StreetLine Line)> _ways = [];
    private readonly List<OsmElement> _landmarks = [];
    private readonly Dictionary<long, (GeoPoint? Position, int Streets)> _nodes = [];

    /// <param name="forEach">Makes one pass over the file, for the elements of one type.</param>
    public void Read(Action<OsmType, Action<OsmElement>> forEach)
    {
        forEach(OsmType.Relation, AddRelation);
        forEach(OsmType.Way, AddWay);
        forEach(OsmType.Node, AddNode);
        int cut = _ways.Count(way => way.Nodes.Any(node => PositionOf(node) is null));
        if (cut > 0 && _ways.TrueForAll(way => way.Nodes.All(node => PositionOf(node) is null)))
        {
            throw file.Error(Refusal.WaysWithoutNodes);
        }

        if (cut > 0)
        {
            warnings.Add(null, Notice.CutWays, cut, _ways.Count);
        }

        foreach ((IReadOnlyList<OsmNodeRef> nodes, StreetLine line) in _ways)
        {
            parts.Lines.AddRange(Runs(nodes).Select(run => line with { Street = line.Street with { Points = run } }));
        }

        parts.Junctions.UnionWith(
            _nodes.Values.Where(node => node.Streets > 1).Select(node => node.Position).OfType<GeoPoint>());
        _landmarks.ForEach(way => AddLandmark(way, [way.Nodes]));
        _lakes.ForEach(
            lake => AddLandmark(lake, lake.Members.Select(way => way.Nodes is [] ? _shores[way.Id] : way.Nodes)));
    }

    private void AddRelation(OsmElement relation)
    {
        if (OsmTags.LandmarkOf(relation.Tag) == LandmarkKind.Water && OsmTags.IsWaterArea(relation.Tag))
        {
            _lakes.Add(relation);
            foreach (OsmElement member in relation.Members)
            {
                _shores[member.Id] = [];
            }
        }
    }

    private void AddWay(OsmElement way)
    {
        bool isStreet = Walking.IsAllowed(way.Tag), isShore = _shores.ContainsKey(way.Id);
        bool isLandmark = OsmTags.LandmarkOf(way.Tag) is not null;
        if (!isStreet && !isShore && !isLandmark)
        {
            return;
        }

        parts.CountPoints(way.Nodes.Count);
        foreach (OsmNodeRef node in way.Nodes.Where(node => node.Id != 0))
        {
            (GeoPoint? position, int streets) = _nodes.GetValueOrDefault(node.Id);
            _nodes[node.Id] = (node.Position ?? position, streets + (isStreet ? 1 : 0));
        }

        if (isStreet)
        {
            var street = new Street([], WidthMetres: Walking.Metres(way.Tag("width")));
            _ways.Add((way.Nodes, OsmTags.Described(street, way.Tag) with { IsNoded = true }));
        }

        if (isShore)
        {
            _shores[way.Id] = way.Nodes;
        }

        if (isLandmark)
        {
            _landmarks.Add(way);
        }
    }

    private void AddNode(OsmElement node)
    {
        if (_nodes.TryGetValue(node.Id, out (GeoPoint? Position, int Streets) known))
        {
            _nodes[node.Id] = known = (known.Position ?? node.Position, known.Streets);
            if (known.Position is { } position && Walking.IsBarred(node.Tag))
            {
                parts.Gates.Add(position);
            }
        }
    }

    /// <summary>Water whose shore does not close within the extract is kept as the lines of its shore.</summary>
    private void AddLandmark(OsmElement element, IEnumerable<IReadOnlyList<OsmNodeRef>> ways)
    {
        Geometry? shape = Gis.Rings.Together(ways.SelectMany(Runs).Select(run => run.ToLine()));
        if (shape is not null && OsmTags.IsWaterArea(element.Tag))
        {
            var polygonizer = new Polygonizer(extractOnlyPolygonal: true);
            polygonizer.Add(shape.Union());
            shape = polygonizer.GetDangles().Count == 0 && polygonizer.GetGeometry() is { IsEmpty: false } area
                ? area
                : shape;
        }

        if (shape is not null)
        {
            parts.Landmarks.Add(
                new Landmark(OsmTags.LandmarkOf(element.Tag)!.Value, shape, OsmTags.NameOf(element.Tag)));
        }
    }

    private GeoPoint? PositionOf(OsmNodeRef node) => _nodes.GetValueOrDefault(node.Id).Position ?? node.Position;

    /// <summary>The stretches of a way whose nodes the extract holds. Bridging a gap would invent a street.</summary>
    private IEnumerable<List<GeoPoint>> Runs(IReadOnlyList<OsmNodeRef> nodes)
    {
        var run = new List<GeoPoint>();
        foreach (GeoPoint? position in nodes.Select(PositionOf).Append(null))
        {
            if (position is { } point)
            {
                run.Add(point);
                continue;
            }

            if (run.Count > 1)
            {
                yield return run;
            }

            run = [];
        }
    }
}
