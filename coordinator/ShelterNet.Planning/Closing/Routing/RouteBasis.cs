namespace ShelterNet.Planning.Closing.Routing;

/// <summary>
/// A simplex basis for sending groups along routes within the seats, with generalised upper bounds: each group has one
/// key route, and there is one extra route for each full node. Only the full nodes need a matrix, whose column for an
/// extra route is its use of them less that of its group's key.
/// </summary>
internal sealed class RouteBasis
{
    private readonly Flow[] _keys;
    private readonly List<Flow> _extras = [];
    private readonly List<int> _full = [];
    private readonly int[] _columnOf;
    private readonly double[] _spare;
    private readonly BasisInverse _inverse = new();

    // How fast each extra route, key route and node's spare seats fall as the entering variable rises.
    private readonly double[] _extraRate;
    private readonly SparseRates _keyRate;
    private readonly SparseRates _spareRate;

    /// <summary>Starts with everyone unplaced, at <paramref name="unplacedKm"/> a person.</summary>
    public RouteBasis(Group[] groups, double[] seatsByNode, double unplacedKm)
    {
        // A different sliver of a seat at each node makes ties, and so cycling, all but impossible.
        var slivers = new Random(0);
        _spare = [.. seatsByNode.Select(seats => seats + (1e-7 * (1 + slivers.NextDouble())))];
        _keys = [.. groups.Select((group, index) => new Flow(new Route(index, [], unplacedKm), group.People))];
        _columnOf = [.. seatsByNode.Select(_ => -1)];
        Prices = new double[_spare.Length];
        _extraRate = new double[_spare.Length + 1];
        _keyRate = new SparseRates(groups.Length);
        _spareRate = new SparseRates(_spare.Length);
    }

    /// <summary>The dual value of a seat at each node, in km; zero unless it is full.</summary>
    public double[] Prices { get; }

    public long Work { get; private set; }

    public IEnumerable<Flow> Flows => _keys.Concat(_extras);

    public Route Key(int group) => _keys[group].Route;

    public bool IsFull(int node) => _columnOf[node] >= 0;

    public void CopyFrom(RouteBasis other)
    {
        other._keys.CopyTo(_keys, 0);
        other._columnOf.CopyTo(_columnOf, 0);
        other._spare.CopyTo(_spare, 0);
        other.Prices.CopyTo(Prices, 0);
        _extras.Clear();
        _extras.AddRange(other._extras);
        _full.Clear();
        _full.AddRange(other._full);
        _inverse.CopyFrom(other._inverse);
        Work += _keys.Length + _spare.Length + (_full.Count * _full.Count / 4);
    }

    /// <summary>Sets the prices at which all routes in use by one group cost the same, given a toll at each node.</summary>
    public void Reprice(double[] tolls)
    {
        Array.Clear(Prices);
        for (int row = 0; row < _extras.Count; row++)
        {
            Route route = _extras[row].Route;
            LowerPrices(row, route.Plus(tolls) - Key(route.Group).Plus(tolls));
        }
    }

    /// <summary>Frees seats at the full node with the most negative price. False if there is none.</summary>
    public bool ReleaseSeats(double tolerance)
    {
        int node = -1;
        double lowest = -tolerance;
        foreach (int full in _full)
        {
            (node, lowest) = Prices[full] < lowest ? (full, Prices[full]) : (node, lowest);
        }

        if (node < 0)
        {
            return false;
        }

        Begin();
        AddColumn(node, 1);
        (int row, double amount) = Pivot(lowest);
        int column = _columnOf[node];
        _inverse.Remove(row, column);
        (_extras[row], _full[column]) = (_extras[^1], _full[^1]);
        _columnOf[_full[column]] = column;
        _extras.RemoveAt(_extras.Count - 1);
        _full.RemoveAt(_full.Count - 1);
        (_columnOf[node], _spare[node], Prices[node]) = (-1, amount, 0);
        return true;
    }

    /// <summary>Sends as many people as possible along a route that is cheaper than its group's key.</summary>
    public void Enter(Route route, double reducedCost)
    {
        Begin();
        foreach (int node in route.Nodes)
        {
            AddColumn(node, 1);
        }

        foreach (int node in Key(route.Group).Nodes)
        {
            AddColumn(node, -1);
        }

        Shift(route, 1);
        (int row, double amount) = Pivot(reducedCost);
        if (row < 0)
        {
            _keys[route.Group] = new Flow(route, amount);
        }
        else
        {
            _extras[row] = new Flow(route, amount);
        }
    }

    private void Begin()
    {
        Array.Clear(_extraRate, 0, _extras.Count);
        _keyRate.Clear();
        _spareRate.Clear();
    }

    private void AddColumn(int node, double sign)
    {
        int column = _columnOf[node];
        for (int row = 0; column >= 0 && row < _extras.Count; row++)
        {
            _extraRate[row] += sign * _inverse[row, column];
        }
    }

    private void Shift(Route route, double peopleFromKey)
    {
        _keyRate.Add([route.Group], peopleFromKey);
        _spareRate.Add(route.Nodes, peopleFromKey);
        _spareRate.Add(Key(route.Group).Nodes, -peopleFromKey);
    }

    // Raises the entering variable until a route empties or a node fills. Returns the row that it takes, or -1 for a key.
    private (int Row, double Amount) Pivot(double reducedCost)
    {
        (int row, double amount) = (-1, double.PositiveInfinity);
        for (int i = 0; i < _extras.Count; i++)
        {
            if (Math.Abs(_extraRate[i]) > BasisInverse.Zero)
            {
                Shift(_extras[i].Route, -_extraRate[i]);
                row = Blocks(_extras[i].People, _extraRate[i], ref amount) ? i : row;
            }
        }

        int group = -1, filled = -1;
        foreach (int index in _keyRate.Touched)
        {
            group = Blocks(_keys[index].People, _keyRate[index], ref amount) ? index : group;
        }

        foreach (int node in _spareRate.Touched)
        {
            filled = _columnOf[node] < 0 && Blocks(_spare[node], _spareRate[node], ref amount) ? node : filled;
        }

        Advance(amount);
        row = filled >= 0 ? Fill(filled) : group >= 0 ? DemoteKey(group) : row;
        if (row >= 0)
        {
            Eliminate(row);
            LowerPrices(row, reducedCost);
        }

        Work += 100 + (8 * _extras.Count) + (20 * _spareRate.Touched.Length);
        return (row, amount);
    }

    private static bool Blocks(double level, double rate, ref double amount)
    {
        bool blocks = rate > 100 * BasisInverse.Zero && level < amount * rate;
        amount = blocks ? Math.Max(0, level) / rate : amount;
        return blocks;
    }

    private void Advance(double amount)
    {
        for (int row = 0; row < _extras.Count; row++)
        {
            if (Math.Abs(_extraRate[row]) > BasisInverse.Zero)
            {
                _extras[row] = new Flow(_extras[row].Route, _extras[row].People - (amount * _extraRate[row]));
            }
        }

        foreach (int group in _keyRate.Touched)
        {
            _keys[group] = new Flow(Key(group), _keys[group].People - (amount * _keyRate[group]));
        }

        foreach (int node in _spareRate.Touched)
        {
            _spare[node] -= amount * _spareRate[node];
        }
    }

    // Borders the matrix with a node's constraint. The new row stands for its spare seats, which are about to leave.
    private int Fill(int node)
    {
        int last = _extras.Count;
        _inverse.Grow();
        for (int row = 0; row < last; row++)
        {
            Route route = _extras[row].Route;
            int use = (route.Nodes.Contains(node) ? 1 : 0) - (Key(route.Group).Nodes.Contains(node) ? 1 : 0);
            if (use != 0)
            {
                _inverse.Add(row, -use, last);
            }
        }

        _extras.Add(default);
        _full.Add(node);
        (_columnOf[node], _extraRate[last]) = (last, _spareRate[node]);
        return last;
    }

    // An emptied key changes places with one of its group's extra routes, and leaves from there.
    private int DemoteKey(int group)
    {
        int first = -1;
        for (int row = 0; row < _extras.Count; row++)
        {
            if (_extras[row].Route.Group != group)
            {
                continue;
            }

            if (first < 0)
            {
                first = row;
                _inverse.Scale(first, -1);
                (_keys[group], _extraRate[first]) = (_extras[first], _keyRate[group]);
            }
            else
            {
                _inverse.Add(row, -1, first);
            }
        }

        return first;
    }

    private void Eliminate(int pivotRow)
    {
        _inverse.Scale(pivotRow, 1 / _extraRate[pivotRow]);
        for (int row = 0; row < _extras.Count; row++)
        {
            if (row != pivotRow && Math.Abs(_extraRate[row]) > BasisInverse.Zero)
            {
                _inverse.Add(pivotRow, -_extraRate[row], row);
                Work += 10 + (_extras.Count / 4);
            }
        }
    }

    private void LowerPrices(int row, double factor)
    {
        Span<double> cells = _inverse[row];
        for (int column = 0; column < cells.Length; column++)
        {
            Prices[_full[column]] -= factor * cells[column];
        }

        Work += cells.Length;
    }
}
