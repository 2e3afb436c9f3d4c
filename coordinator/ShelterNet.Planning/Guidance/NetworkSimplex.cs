using System.Runtime.CompilerServices;

namespace ShelterNet.Planning.Guidance;

/// <summary>
/// The network simplex method for a transportation problem. Unlike OR-Tools' minimum-cost flow it stores no arcs,
/// and it gives the prices that <see cref="Cohort"/> needs.
/// </summary>
/// <remarks>
/// The nodes are the sinks, the sources and a root. An arc from a source to the root leaves someone unseated, and one
/// from the root to a sink leaves a seat empty. The basis is a tree, in which a source's arc leads to its parent and
/// a sink's comes from its parent.
/// </remarks>
internal sealed class NetworkSimplex
{
    private const int None = -1;

    private readonly Source[] _sources;
    private readonly int _sinks;
    private readonly int _root;
    private readonly Node[] _tree;

    /// <summary>A sink's price, or the cost plus price that a source's people pay. Along a tree arc it falls by the arc's cost.</summary>
    private readonly double[] _value;

    /// <summary>More than any chain of moves that would seat someone.</summary>
    private readonly double _unseatedCost;

    /// <param name="priceGuess">The <see cref="Prices"/> of a similar problem, which only saves time.</param>
    public NetworkSimplex(Source[] sources, int[] seats, ReadOnlySpan<double> priceGuess = default)
    {
        (_sources, _sinks, _root) = (sources, seats.Length, seats.Length + sources.Length);
        (_tree, _value) = (new Node[_root + 1], new double[_root + 1]);
        _unseatedCost = (DearestArc() + 1) * (Math.Min(sources.Length, seats.Length) + 1);
        _tree[_root].FirstChild = None;
        for (int node = 0; node < _root; node++)
        {
            _tree[node].FirstChild = None;
            Attach(node, _root, node < _sinks ? seats[node] : sources[node - _sinks].People, node < _sinks ? 0 : _unseatedCost);
            _tree[node].Depth = 1;
            _value[node] = node >= _sinks ? _unseatedCost : seats[node] > 0 ? 0 : double.PositiveInfinity;
        }

        // With empty seats valued at the guessed prices, most people go straight to where they belong.
        if (!priceGuess.IsEmpty)
        {
            Optimise(priceGuess);
        }

        Optimise(new double[_sinks]);
    }

    /// <summary>What a seat of each sink is worth. Everyone goes where cost plus price is least.</summary>
    public ReadOnlySpan<double> Prices => _value.AsSpan(0, _sinks);

    /// <summary>From sources to sinks.</summary>
    public List<Flow> Flows()
    {
        List<Flow> flows = [];
        for (int node = 0; node < _root; node++)
        {
            if (_tree[node] is { People: > 0, Parent: var parent } && parent != _root)
            {
                flows.Add(new Flow(Math.Max(node, parent) - _sinks, Math.Min(node, parent), _tree[node].People));
            }
        }

        return flows;
    }

    /// <param name="leastPrices">By sink: what an empty seat is worth.</param>
    private void Optimise(ReadOnlySpan<double> leastPrices)
    {
        for (int sink = 0; sink < _sinks; sink++)
        {
            if (_tree[sink].Parent == _root && double.IsFinite(_value[sink]))
            {
                _tree[sink].Cost = -leastPrices[sink];
                Revalue(sink);
            }
        }

        // Well above what rounding does to values that large, and far below a millimetre or a millisecond in any real town.
        double tolerance = 1e-7 + (_unseatedCost * 1e-13);
        for (int tail = _sinks, settled = 0; settled <= _sources.Length; tail = tail == _root ? _sinks : tail + 1)
        {
            var (head, cost) = tail == _root ? CheapestArcFromRoot(leastPrices) : CheapestArcFrom(_sources[tail - _sinks]);
            settled++;
            if (cost + _value[head] < _value[tail] - tolerance)
            {
                Pivot(tail, head, cost);
                settled = 0;
            }
        }
    }

    private double DearestArc()
    {
        double dearest = 0;
        foreach (Source source in _sources)
        {
            foreach (double metres in source.Metres)
            {
                dearest = metres <= source.ReachMetres && metres * source.Weight > dearest ? metres * source.Weight : dearest;
            }
        }

        return dearest;
    }

    private (int Head, double Cost) CheapestArcFromRoot(ReadOnlySpan<double> leastPrices)
    {
        var (head, cost) = (_root, 0.0);
        for (int sink = 0; sink < _sinks; sink++)
        {
            (head, cost) = _value[sink] - leastPrices[sink] < _value[head] + cost ? (sink, -leastPrices[sink]) : (head, cost);
        }

        return (head, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Head, double Cost) CheapestArcFrom(Source source)
    {
        ReadOnlySpan<double> prices = Prices;
        var (_, metres, weight, reachMetres) = source;
        int head = _root;
        double least = _unseatedCost;
        for (int sink = 0; sink < prices.Length; sink++)
        {
            if ((metres[sink] * weight) + prices[sink] < least && metres[sink] <= reachMetres)
            {
                (head, least) = (sink, (metres[sink] * weight) + prices[sink]);
            }
        }

        return (head, head == _root ? _unseatedCost : metres[head] * weight);
    }

    /// <summary>Sends people round the cycle that the new arc closes, until one of the tree's arcs is empty and leaves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int tail, int head, double cost)
    {
        int join = tail;
        for (int other = head; join != other;)
        {
            (join, other) = _tree[join].Depth > _tree[other].Depth ? (_tree[join].Parent, other) : (join, _tree[other].Parent);
        }

        // Ties go to the last arc met on the way round from the join, which keeps the method from cycling.
        int leaving = None, people = int.MaxValue;
        for (int node = tail; node != join; node = _tree[node].Parent)
        {
            (leaving, people) = node >= _sinks && _tree[node].People < people ? (node, _tree[node].People) : (leaving, people);
        }

        for (int node = head; node != join; node = _tree[node].Parent)
        {
            (leaving, people) = node < _sinks && _tree[node].People <= people ? (node, _tree[node].People) : (leaving, people);
        }

        for (int node = tail; node != join; node = _tree[node].Parent)
        {
            _tree[node].People += node < _sinks ? people : -people;
        }

        for (int node = head; node != join; node = _tree[node].Parent)
        {
            _tree[node].People += node < _sinks ? -people : people;
        }

        // The part that is cut off hangs from the new arc instead, so the path up to the old one turns over.
        var (top, parent) = leaving < _sinks ? (head, tail) : (tail, head);
        for (int node = top; parent != leaving;)
        {
            Node before = _tree[node];
            Detach(node);
            Attach(node, parent, people, cost);
            (parent, node, people, cost) = (node, before.Parent, before.People, before.Cost);
        }

        Revalue(top);
    }

    /// <summary>Walks the subtree, parents before children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Revalue(int top)
    {
        for (int node = top; node != None;)
        {
            ref Node here = ref _tree[node];
            here.Depth = _tree[here.Parent].Depth + 1;
            _value[node] = _value[here.Parent] + (node < _sinks ? -here.Cost : here.Cost);
            int next = here.FirstChild;
            for (; next == None && node != top; node = _tree[node].Parent)
            {
                next = _tree[node].NextSibling;
            }

            node = next;
        }
    }

    private void Attach(int node, int parent, int people, double cost)
    {
        ref Node child = ref _tree[node];
        (child.Parent, child.People, child.Cost, child.PreviousSibling, child.NextSibling) = (parent, people, cost, None, _tree[parent].FirstChild);
        if (child.NextSibling != None)
        {
            _tree[child.NextSibling].PreviousSibling = node;
        }

        _tree[parent].FirstChild = node;
    }

    private void Detach(int node)
    {
        Node child = _tree[node];
        (child.PreviousSibling == None ? ref _tree[child.Parent].FirstChild : ref _tree[child.PreviousSibling].NextSibling) = child.NextSibling;
        if (child.NextSibling != None)
        {
            _tree[child.NextSibling].PreviousSibling = child.PreviousSibling;
        }
    }

    /// <summary>A node of the tree, with the flow and cost of the arc between it and its parent.</summary>
    private struct Node
    {
        public int Parent, FirstChild, PreviousSibling, NextSibling, Depth, People;
        public double Cost;
    }
}
