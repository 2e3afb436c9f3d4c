namespace ShelterNet.Planning.Closing.Routing;

/// <summary>
/// The least person-km for a given schedule: a linear program over routes, solved by column generation. Closing a
/// shelter only puts a toll on it, so the basis of one schedule is a feasible start for the next. A search needs
/// thousands of such solves a second, which is why this is not handed to a general solver.
/// </summary>
internal sealed class MoveProgram
{
    /// <summary>Fewer people than this are rounding error.</summary>
    public const double Nobody = 1e-4;

    private const int MostRounds = 20_000;
    private const double FirstToll = 0.1;
    private const double TollGrowth = 4;

    private readonly Instance _instance;
    private readonly CheapestRoutes _cheapest;
    private readonly RouteBasis _basis;
    private readonly double[] _tolls;
    private readonly double _prohibitiveKm;
    private readonly double _tolerance;
    private readonly int[] _candidates;
    private readonly double[] _gains;
    private bool _isNew = true;
    private long _work;

    public MoveProgram(Instance instance)
    {
        _instance = instance;
        _cheapest = new CheapestRoutes(instance);

        // Dearer than shifting someone at every site and step to make room for one more.
        _prohibitiveKm = 10.0 * (instance.Sites().Length + 1) * instance.Steps * instance.Km.Longest;
        _tolerance = 1e-13 * _prohibitiveKm;
        _basis = new RouteBasis(instance.Groups, instance.SeatsByNode(), _prohibitiveKm);
        _tolls = new double[instance.Nodes];
        _candidates = new int[instance.Groups.Length];
        _gains = new double[instance.Groups.Length];
    }

    /// <summary>Whether the last solve found a place for everyone, within the person-km that it was allowed.</summary>
    public bool Succeeded { get; private set; }

    /// <summary>Whether the last solve showed that the schedule leaves someone out, however people are moved.</summary>
    public bool IsInfeasible { get; private set; }

    public double[] Prices => _basis.Prices;

    public long Work => _work + _cheapest.Work + _basis.Work;

    public Flow[] Flows() => [.. _basis.Flows.Where(flow => flow.People > Nobody)];

    /// <summary>People whom the last solve left with no route, or on one through a closed shelter.</summary>
    public double Unplaced()
    {
        double people = 0;
        foreach ((Route route, double count) in _basis.Flows)
        {
            people += route.Nodes.Length == 0 || route.Plus(_tolls) > route.Km ? count : 0;
        }

        _work += 10 * _gains.Length;
        return people;
    }

    public void CopyFrom(MoveProgram other)
    {
        _basis.CopyFrom(other._basis);
        _isNew = other._isNew;
    }

    /// <summary>
    /// Returns a lower bound on the person-km, which is their exact value if the solve <see cref="Succeeded"/> in time.
    /// It gives up once the bound reaches <paramref name="kmAllowed"/>. At the deadline it stops with the routes that it has.
    /// </summary>
    public double Solve(int[] lastOpen, Deadline deadline, double kmAllowed = double.PositiveInfinity)
    {
        // A mild toll first: a prohibitive one throws prices about, and sends far more people to and fro.
        double bound = 0;
        for (double toll = _instance.Km.Longest * FirstToll; ; toll = toll > _instance.Km.Longest ? _prohibitiveKm : toll * TollGrowth)
        {
            for (int place = 0; place < _instance.Places; place++)
            {
                for (int step = 1; step <= _instance.Steps; step++)
                {
                    _tolls[_instance.Node(step, place)] = step > lastOpen[place] ? toll : 0;
                }
            }

            _basis.Reprice(_tolls);
            if (_isNew)
            {
                SeatNearby(lastOpen);
                _isNew = false;
            }

            bool optimal = false, hopeless = false;
            for (int round = 0; round < MostRounds; round++)
            {
                for (int released = 0; released < MostRounds && _basis.ReleaseSeats(_tolerance); released++)
                {
                }

                bound = Math.Max(bound, _cheapest.Update(lastOpen, Prices));
                hopeless = bound >= kmAllowed && double.IsFinite(kmAllowed);
                optimal = !hopeless && !EnterCheaperRoutes();
                if (hopeless || optimal || deadline.Passed)
                {
                    break;
                }
            }

            Succeeded = !hopeless && Unplaced() < Nobody;
            IsInfeasible = optimal && !Succeeded && toll == _prohibitiveKm;
            if (Succeeded || hopeless || toll == _prohibitiveKm || deadline.Passed)
            {
                break;
            }
        }

        return bound;
    }

    // Seats the unplaced at the nearest shelters with room, those who need not move first. Pricing would send them all to the same one.
    private void SeatNearby(int[] lastOpen)
    {
        foreach ((int index, Group group) in _instance.Groups.Index().OrderBy(each => (lastOpen[each.Item.Origin] == 0, -each.Item.Until)))
        {
            while (_basis.Key(index).Nodes.Length == 0 && NearestWithRoom(index, group, lastOpen) is { } route)
            {
                _basis.Enter(route, Cost(route) - Cost(_basis.Key(index)));
            }
        }
    }

    private Route? NearestWithRoom(int index, Group group, int[] lastOpen)
    {
        int[] nodes = new int[group.Until];
        double km = 0;
        for (int step = 1, at = group.Origin; step <= group.Until; step++)
        {
            (int Site, double Km)[] ways = _instance.Km.From(at);
            int way = Array.FindIndex(ways, way => lastOpen[way.Site] >= step && !_basis.IsFull(_instance.Node(step, way.Site)));
            if (way < 0)
            {
                return null;
            }

            (at, km) = (ways[way].Site, km + ways[way].Km);
            nodes[step - 1] = _instance.Node(step, at);
        }

        return new Route(index, nodes, km);
    }

    private bool EnterCheaperRoutes()
    {
        int count = 0;
        for (int group = 0; group < _gains.Length; group++)
        {
            double reducedCost = _cheapest.Cost(_instance.Groups[group]) - Cost(_basis.Key(group));
            if (reducedCost < -_tolerance)
            {
                (_candidates[count], _gains[count]) = (group, reducedCost);
                count++;
            }
        }

        Array.Sort(_gains, _candidates, 0, count);
        bool entered = false;
        foreach (int group in _candidates.AsSpan(0, count))
        {
            // Earlier pivots have changed the prices since this route was the cheapest.
            Route route = _cheapest.Trace(group);
            double reducedCost = Cost(route) - Cost(_basis.Key(group));
            if (reducedCost < -_tolerance)
            {
                _basis.Enter(route, reducedCost);
                entered = true;
            }
        }

        _work += (8 * _gains.Length) + (30 * count);
        return entered;
    }

    private double Cost(Route route)
    {
        double cost = route.Km;
        foreach (int node in route.Nodes)
        {
            cost += _tolls[node] + Prices[node];
        }

        return cost;
    }
}
