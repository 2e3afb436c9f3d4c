namespace ShelterNet.Planning.Geography;

/// <summary>The connected components of a network: nobody can walk from one to another.</summary>
internal sealed class StreetPieces
{
    private readonly StreetNetwork _network;
    private readonly int[] _pieceOfNode;
    private readonly List<double> _metres = [];

    public StreetPieces(StreetNetwork network)
    {
        _network = network;
        _pieceOfNode = new int[network.Nodes.Count];
        Array.Fill(_pieceOfNode, -1);
        for (int node = 0; node < _pieceOfNode.Length; node++)
        {
            if (_pieceOfNode[node] < 0)
            {
                _metres.Add(Fill(node, _metres.Count));
            }
        }
    }

    public int Count => _metres.Count(metres => metres > 0);

    /// <summary>The largest piece's share of the streets' length.</summary>
    public double LargestShare => Count > 0 ? _metres.Max() / _metres.Sum() : 1;

    /// <summary>The length of each piece, by union-find, for streets that have not been made into a network.</summary>
    public static double[] MetresOf(IReadOnlyList<Street> streets)
    {
        int[] parent = [.. Enumerable.Range(0, streets.Count)];
        var firstStreetAt = new Dictionary<GeoPoint, int>();
        foreach ((int street, IReadOnlyList<GeoPoint> points) in streets.Select(each => each.Points).Index())
        {
            foreach (GeoPoint point in points.Where(point => !firstStreetAt.TryAdd(point, street)))
            {
                int root = Root(firstStreetAt[point]);
                parent[Root(street)] = root;
            }
        }

        return
        [
            .. streets.Index()
                .AggregateBy(each => Root(each.Index), 0.0, (sum, each) => sum + Metres(each.Item.Points))
                .Select(piece => piece.Value),
        ];

        int Root(int street)
        {
            while (parent[street] != street)
            {
                street = parent[street] = parent[parent[street]];
            }

            return street;
        }

        static double Metres(IReadOnlyList<GeoPoint> points) =>
            points.Zip(points.Skip(1), (a, b) => a.MetresTo(b)).Sum();
    }

    /// <summary>The shelters that are on the map, but not on the piece that has the most shelters.</summary>
    public IReadOnlyList<int> CutOffShelters()
    {
        var pieces = _network.Entrances.Index()
            .Where(shelter => shelter.Item is not null)
            .GroupBy(shelter => _pieceOfNode[shelter.Item!.Value.Node], shelter => shelter.Index)
            .OrderByDescending(piece => (piece.Count(), _metres[piece.Key]));
        return [.. pieces.Skip(1).SelectMany(piece => piece).Order()];
    }

    /// <returns>The piece's length.</returns>
    private double Fill(int start, int piece)
    {
        double metres = 0;
        var waiting = new Stack<int>([start]);
        _pieceOfNode[start] = piece;
        while (waiting.TryPop(out int node))
        {
            foreach (Arc arc in _network.ArcsFrom(node))
            {
                metres += arc.LengthMetres / 2;
                if (_pieceOfNode[arc.To] < 0)
                {
                    _pieceOfNode[arc.To] = piece;
                    waiting.Push(arc.To);
                }
            }
        }

        return metres;
    }
}
