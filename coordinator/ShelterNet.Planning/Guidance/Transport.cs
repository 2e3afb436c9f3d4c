using Google.OrTools.Graph;

namespace ShelterNet.Planning.Guidance;

/// <summary>People who all cost the same to send: <paramref name="Weight"/> times the metres to a sink, if it is within reach.</summary>
/// <param name="Metres">By sink; infinite where there is no way.</param>
internal readonly record struct Source(int People, double[] Metres, double Weight = 1, double ReachMetres = double.MaxValue);

internal readonly record struct Flow(int From, int To, int People);

/// <summary>
/// The transportation problem: seat as many people as can be, at the least cost, to a thousandth of a unit a person.
/// OR-Tools' minimum-cost flow solves it on a few arcs a source. The prices of that answer show which other arcs
/// would improve it, and when none would, it is optimal on the whole graph.
/// </summary>
internal sealed class Transport
{
    private const double Resolution = 1000;
    private const int ArcsAddedAtOnce = 8;
    private const long NoWay = long.MaxValue / 4;

    private readonly Source[] _sources;
    private readonly int[] _seats;
    private readonly List<int>[] _arcs;
    private readonly long[] _prices;

    /// <summary>The cost of leaving someone out: more than any chain of moves that would seat them.</summary>
    private readonly long _unseatedCost;

    /// <param name="priceGuess">The <see cref="Prices"/> of a similar problem, which only saves time.</param>
    public Transport(Source[] sources, int[] seats, double[]? priceGuess = null)
    {
        (_sources, _seats) = (sources, seats);
        _arcs = new List<int>[sources.Length];
        _prices = new long[seats.Length + 1];
        for (int sink = 0; priceGuess is not null && sink < seats.Length; sink++)
        {
            _prices[sink] = (long)(priceGuess[sink] * Resolution);
        }

        _unseatedCost = (DearestArc() + 1) * (Math.Min(sources.Length, seats.Length) + 1);
        StartGreedily();
        while (sources.Length > 0 && AddImprovingArcs(SolveOnKnownArcs()))
        {
        }

        Flows.RemoveAll(flow => flow.To == Unseated);
        Prices = new double[seats.Length];
        for (int sink = 0; sink < seats.Length; sink++)
        {
            Prices[sink] = _prices[sink] / Resolution;
        }
    }

    /// <summary>From a source to a sink, in order of source. People who cannot be seated are in none.</summary>
    public List<Flow> Flows { get; } = [];

    /// <summary>What a seat of each sink is worth. Everyone goes where cost plus price is least.</summary>
    public double[] Prices { get; }

    private int Unseated => _seats.Length;

    private long Cost(in Source source, int sink) =>
        sink == Unseated ? _unseatedCost
        : source.Metres[sink] <= source.ReachMetres ? (long)((source.Metres[sink] * source.Weight * Resolution) + 0.5)
        : NoWay;

    private long DearestArc()
    {
        long dearest = 0;
        foreach (Source source in _sources)
        {
            for (int sink = 0; sink < Unseated; sink++)
            {
                long cost = Cost(source, sink);
                dearest = cost < NoWay && cost > dearest ? cost : dearest;
            }
        }

        return dearest;
    }

    /// <summary>Each source's cheapest arcs, and those of one feasible answer.</summary>
    private void StartGreedily()
    {
        int[] left = [.. _seats, int.MaxValue];
        for (int source = 0; source < _sources.Length; source++)
        {
            _arcs[source] = [];
            AddCheapestArcs(source, below: NoWay);
            for (int people = _sources[source].People; people > 0;)
            {
                var (best, least) = (Unseated, NoWay);
                for (int sink = 0; sink < Unseated; sink++)
                {
                    if (left[sink] > 0 && Cost(_sources[source], sink) + _prices[sink] is var cost && cost < least)
                    {
                        (best, least) = (sink, cost);
                    }
                }

                int seated = Math.Min(people, left[best]);
                (people, left[best]) = (people - seated, left[best] - seated);
                if (!_arcs[source].Contains(best))
                {
                    _arcs[source].Add(best);
                }
            }
        }
    }

    private bool AddImprovingArcs(long[] paid)
    {
        bool added = false;
        for (int source = 0; source < _sources.Length; source++)
        {
            added |= _sources[source].People > 0 && AddCheapestArcs(source, below: paid[source]);
        }

        return added;
    }

    private bool AddCheapestArcs(int source, long below)
    {
        long[] costs = new long[ArcsAddedAtOnce];
        int[] sinks = new int[ArcsAddedAtOnce];
        int found = 0;
        Source from = _sources[source];
        for (int sink = 0; sink <= Unseated; sink++)
        {
            long cost = Cost(from, sink) + _prices[sink];
            if (cost >= below)
            {
                continue;
            }

            int place = found < ArcsAddedAtOnce ? found++ : found - 1;
            for (; place > 0 && costs[place - 1] > cost; place--)
            {
                (costs[place], sinks[place]) = (costs[place - 1], sinks[place - 1]);
            }

            (costs[place], sinks[place]) = (cost, sink);
            below = found == ArcsAddedAtOnce ? costs[^1] : below;
        }

        _arcs[source].AddRange(sinks.AsSpan(0, found));
        return found > 0;
    }

    /// <summary>Returns the cost plus price that each source's people pay.</summary>
    private long[] SolveOnKnownArcs()
    {
        using var graph = new MinCostFlow();
        int firstSink = _sources.Length, drain = firstSink + Unseated + 1;
        long everyone = 0;
        for (int source = 0; source < _sources.Length; source++)
        {
            everyone += _sources[source].People;
            graph.SetNodeSupply(source, _sources[source].People);
            foreach (int sink in _arcs[source])
            {
                graph.AddArcWithCapacityAndUnitCost(source, firstSink + sink, _sources[source].People, Cost(_sources[source], sink));
            }
        }

        for (int sink = 0; sink <= Unseated; sink++)
        {
            graph.AddArcWithCapacityAndUnitCost(firstSink + sink, drain, sink == Unseated ? everyone : _seats[sink], 0);
        }

        graph.SetNodeSupply(drain, -everyone);

        // Reading a flow after any other status kills the process.
        if (graph.Solve() is var status and not MinCostFlowBase.Status.OPTIMAL)
        {
            throw new InputException($"The distances, speeds or numbers of people are too extreme to plan with ({status}).");
        }

        Flows.Clear();
        for (int source = 0, arc = 0; source < _sources.Length; source++)
        {
            foreach (int sink in _arcs[source])
            {
                if (graph.Flow(arc++) is > 0 and var people)
                {
                    Flows.Add(new Flow(source, sink, (int)people));
                }
            }
        }

        return FindPrices();
    }

    /// <summary>OR-Tools gives no duals. These are the least prices at which nobody would rather take another known arc (Bellman–Ford).</summary>
    private long[] FindPrices()
    {
        var seatedAt = new List<int>?[Unseated + 1];
        var pending = new Queue<int>();
        bool[] isPending = new bool[Unseated + 1];
        foreach (Flow flow in Flows)
        {
            (seatedAt[flow.To] ??= []).Add(flow.From);
            Revisit(flow.To);
        }

        Array.Clear(_prices);
        long[] paid = new long[_sources.Length];
        while (pending.TryDequeue(out int sink))
        {
            isPending[sink] = false;
            foreach (int source in seatedAt[sink] ?? [])
            {
                paid[source] = Cost(_sources[source], sink) + _prices[sink];
                foreach (int other in _arcs[source])
                {
                    if (paid[source] - Cost(_sources[source], other) is var price && price > _prices[other])
                    {
                        _prices[other] = price;
                        Revisit(other);
                    }
                }
            }
        }

        return paid;

        void Revisit(int sink)
        {
            if (!isPending[sink])
            {
                isPending[sink] = true;
                pending.Enqueue(sink);
            }
        }
    }
}
