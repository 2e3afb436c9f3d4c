using System.Numerics;
using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Closing.Routing;

/// <summary>
/// Each group's shortest path through time when seats have prices instead of limits. Any prices that are not negative
/// give a lower bound on the person-km of a schedule, and the right ones give its exact value.
/// </summary>
internal sealed class CheapestRoutes
{
    private readonly Instance _instance;
    private readonly double[] _seatsByNode;
    private readonly int[] _sites;

    // The sites open at the step being worked on, their distances, and the cost of entering each.
    private readonly int[] _open;
    private readonly double[][] _kmToOpen;
    private readonly double[] _entering;

    // Prices by step and place, infinite where it is closed.
    private readonly double[][] _prices;

    // [until][step]: the cost from that step on, by where one was the step before.
    private readonly double[][][] _onward;
    private readonly double[][] _people;

    public CheapestRoutes(Instance instance)
    {
        (_instance, _seatsByNode, _sites) = (instance, instance.SeatsByNode(), instance.Sites());
        (_open, _kmToOpen, _entering) = (new int[_sites.Length], new double[_sites.Length][], new double[_sites.Length]);
        _prices = Rows(instance.Steps + 1);
        Array.ForEach(_prices, row => Array.Fill(row, double.PositiveInfinity));
        _onward = [.. Enumerable.Range(0, instance.Steps + 1).Select(until => Rows(until + 2))];
        _people = Rows(instance.Steps + 2);

        double[][] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[instance.Km.Width])];
    }

    /// <summary>Effort so far, in units of a few nanoseconds that are the same on every run.</summary>
    public long Work { get; private set; }

    public double Cost(in Group group) => _onward[group.Until][1][group.Origin];

    /// <summary>Finds every path afresh, and returns the lower bound in person-km.</summary>
    public double Update(int[] lastOpen, double[] prices)
    {
        double bound = 0;
        for (int step = _instance.Steps; step >= 1; step--)
        {
            double[] price = _prices[step];
            int count = 0, firstNode = _instance.Node(step, 0);
            foreach (int site in _sites)
            {
                price[site] = lastOpen[site] >= step ? prices[firstNode + site] : double.PositiveInfinity;
                if (lastOpen[site] >= step)
                {
                    _kmToOpen[count] = _instance.Km.To(site);
                    _open[count++] = site;
                    bound -= price[site] * _seatsByNode[firstNode + site];
                }
            }

            for (int until = step; until <= _instance.Steps; until++)
            {
                double[] later = _onward[until][step + 1];
                for (int i = 0; i < count; i++)
                {
                    _entering[i] = price[_open[i]] + later[_open[i]];
                }

                Relax(_entering.AsSpan(0, count), _onward[until][step]);
                Work += 10 + (count * (1 + (_instance.Km.Width / 14)));
            }
        }

        foreach (ref readonly Group group in _instance.Groups.AsSpan())
        {
            bound += group.People * Cost(group);
        }

        Work += _instance.Groups.Length + (_sites.Length * _instance.Steps);
        return bound;
    }

    /// <summary>The path behind a finite <see cref="Cost"/>. On a tie people stay where they are.</summary>
    public Route Trace(int groupIndex)
    {
        Group group = _instance.Groups[groupIndex];
        int[] nodes = new int[group.Until];
        double total = 0;
        for (int step = 1, at = group.Origin; step <= group.Until; step++)
        {
            (at, double km) = Next(group.Until, step, at);
            nodes[step - 1] = _instance.Node(step, at);
            total += km;
        }

        return new Route(groupIndex, nodes, total);
    }

    /// <summary>The people at each node if all take their paths, which must be finite.</summary>
    public void Count(double[] load)
    {
        Array.Clear(load);
        foreach (ref readonly Group group in _instance.Groups.AsSpan())
        {
            _people[group.Until][group.Origin] += group.People;
        }

        for (int until = 1; until <= _instance.Steps; until++)
        {
            (double[] before, double[] after) = (_people[until], _people[0]);
            for (int step = 1; step <= until; step++, (before, after) = (after, before))
            {
                for (int at = 0; at < before.Length; at++)
                {
                    if (before[at] > 0)
                    {
                        int site = Next(until, step, at).Site;
                        load[_instance.Node(step, site)] += before[at];
                        after[site] += before[at];
                        before[at] = 0;
                    }
                }

                Work += before.Length / 2;
            }

            Array.Clear(before);
        }
    }

    private (int Site, double Km) Next(int until, int step, int at)
    {
        (double[] price, double[] later, double best) = (_prices[step], _onward[until][step + 1], _onward[until][step][at]);
        (int Site, double Km)[] ways = _instance.Km.From(at);
        int k = 0;
        while (price[ways[k].Site] + later[ways[k].Site] + ways[k].Km > best)
        {
            k++;
        }

        Work += 8 + (k / 2);
        return ways[k];
    }

    // onward[from] = min over open sites of km(from, site) + entering[site]. Rows are padded, so the loads stay inside them.
    private void Relax(ReadOnlySpan<double> entering, double[] onward)
    {
        int lanes = Vector<double>.Count;
        for (int from = 0; from < onward.Length; from += KmTable.Block)
        {
            Vector<double> a = new(double.PositiveInfinity), b = a, c = a, d = a;
            for (int i = 0; i < entering.Length; i++)
            {
                Vector<double> cost = new(entering[i]);
                ref double km = ref MemoryMarshal.GetArrayDataReference(_kmToOpen[i]);
                a = Vector.MinNative(a, cost + Vector.LoadUnsafe(ref km, (nuint)from));
                b = Vector.MinNative(b, cost + Vector.LoadUnsafe(ref km, (nuint)(from + lanes)));
                c = Vector.MinNative(c, cost + Vector.LoadUnsafe(ref km, (nuint)(from + (2 * lanes))));
                d = Vector.MinNative(d, cost + Vector.LoadUnsafe(ref km, (nuint)(from + (3 * lanes))));
            }

            a.CopyTo(onward, from);
            b.CopyTo(onward, from + lanes);
            c.CopyTo(onward, from + (2 * lanes));
            d.CopyTo(onward, from + (3 * lanes));
        }
    }
}
