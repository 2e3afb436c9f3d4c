using System.Numerics;
using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>
/// The groups' half of the relaxation. Each takes its cheapest path through time, paying at every node the price of a
/// seat and a toll of its own: the multiplier of "no more of this group is here than the shelter is open".
/// </summary>
internal sealed class PeopleSide
{
    private readonly Instance _instance;
    private readonly Surroundings[] _origins;
    private readonly int _stride;

    // For each group and step, the index among its origin's sites of where it last went; -1 at step 1 for beyond them.
    private readonly int[][] _paths;

    // One origin's working rows, one for each step.
    private readonly float[] _local;
    private readonly float[] _paid;
    private readonly float[] _arriving;
    private readonly float[] _staying;

    public PeopleSide(Instance instance, Surroundings[] origins)
    {
        _instance = instance;
        _origins = origins;
        _stride = origins.Select(origin => origin.Direct.Length).DefaultIfEmpty().Max();
        _paths = [.. instance.Groups.Select(group => new int[group.Until])];
        (_local, _paid, _arriving, _staying) = (Rows(), Rows(), Rows(), Rows());
        TollCount = origins.SelectMany(origin => origin.Members).Sum(member => member.Width * member.Until);
        Load = new double[instance.Nodes];
        Income = new double[instance.Nodes];

        float[] Rows() => new float[_stride * instance.Steps];
    }

    public int TollCount { get; }

    /// <summary>By node, after <see cref="Choose"/>: the people who chose it.</summary>
    public double[] Load { get; }

    /// <summary>By node, after <see cref="Choose"/>: the tolls that it would take if all groups came.</summary>
    public double[] Income { get; }

    public long Work { get; private set; }

    /// <summary>Sends every group along its cheapest path, and returns what they pay. A closed node has an infinite price.</summary>
    public double Choose(float[] tolls, float[] prices)
    {
        Array.Clear(Load);
        Array.Clear(Income);
        double total = 0;
        foreach (Surroundings origin in _origins)
        {
            Gather(origin, prices, float.PositiveInfinity);
            Array.Clear(_paid);
            foreach (ref readonly Surroundings.Member member in origin.Members.AsSpan())
            {
                total += member.People * (double)Walk(origin, member, tolls.AsSpan(member.Offset, member.Width * member.Until));
            }

            for (int step = 0; step < _instance.Steps; step++)
            {
                Span<double> income = Income.AsSpan(step * _instance.Places, _instance.Places);
                ReadOnlySpan<float> paid = _paid.AsSpan(step * _stride, origin.Sites.Length);
                for (int k = 0; k < paid.Length; k++)
                {
                    income[origin.Sites[k]] += paid[k];
                }
            }

            Work += 3 * _instance.Steps * origin.Sites.Length;
        }

        return total;
    }

    /// <summary>Raises each group's tolls along its path, and lowers them all by how far each node is open.</summary>
    public void Adjust(float[] tolls, float[] open, float[] rateByStep)
    {
        foreach (Surroundings origin in _origins)
        {
            Gather(origin, open, 0);
            foreach (ref readonly Surroundings.Member member in origin.Members.AsSpan())
            {
                int[] path = _paths[member.Group];
                for (int step = 0; step < path.Length; step++)
                {
                    Span<float> row = tolls.AsSpan(member.Offset + (step * member.Width), member.Width);
                    row[Math.Max(0, path[step])] += path[0] < 0 ? 0 : rateByStep[step];
                    Span<Vector<float>> toll = Vectors(row), share = Vectors(_local.AsSpan(step * _stride, row.Length));
                    for (int i = 0; i < toll.Length; i++)
                    {
                        toll[i] = Vector.MaxNative(Vector<float>.Zero, toll[i] - (share[i] * rateByStep[step]));
                    }
                }
            }
        }
    }

    /// <summary>By node, the people who face a toll there. The more there are, the faster its income answers to a change.</summary>
    public void CountPayers(float[] tolls, double[] payers)
    {
        Array.Clear(payers);
        foreach (Surroundings origin in _origins)
        {
            foreach (ref readonly Surroundings.Member member in origin.Members.AsSpan())
            {
                for (int step = 0; step < member.Until; step++)
                {
                    ReadOnlySpan<float> row = tolls.AsSpan(member.Offset + (step * member.Width), Math.Min(member.Width, origin.Sites.Length));
                    for (int k = 0; k < row.Length; k++)
                    {
                        payers[(step * _instance.Places) + origin.Sites[k]] += member.People * Math.Min(1, BitConverter.SingleToUInt32Bits(row[k]));
                    }
                }
            }
        }

        Work += TollCount;
    }

    private static Span<Vector<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector<float>>(row);

    private void Gather(Surroundings origin, float[] byNode, float padding)
    {
        int[] sites = origin.Sites;
        for (int step = 0; step < _instance.Steps; step++)
        {
            Span<float> row = _local.AsSpan(step * _stride, origin.Direct.Length);
            ReadOnlySpan<float> values = byNode.AsSpan(step * _instance.Places, _instance.Places);
            for (int k = 0; k < row.Length; k++)
            {
                row[k] = k < sites.Length ? values[sites[k]] : padding;
            }
        }
    }

    private float Walk(Surroundings origin, in Surroundings.Member member, Span<float> tolls)
    {
        int width = member.Width;
        int[] path = _paths[member.Group];
        float limit = Math.Min(member.Beyond, 1.0001f * CostOfLastPath(origin, path, tolls, width));
        Vector<float> least = default;
        origin.Direct.AsSpan(0, width).CopyTo(_arriving);
        for (int step = 0; step < path.Length; step++)
        {
            int row = step * _stride;
            Span<Vector<float>> arriving = Vectors(_arriving.AsSpan(row, width)), staying = Vectors(_staying.AsSpan(row, width));
            Span<Vector<float>> toll = Vectors(tolls.Slice(step * width, width)), price = Vectors(_local.AsSpan(row, width)), paid = Vectors(_paid.AsSpan(row, width));
            if (step > 0)
            {
                Work += MinPlus.Relax(_staying.AsSpan(row - _stride, Math.Min(width, origin.Sites.Length)), limit, origin.Between, origin.Direct.Length, arriving);
            }

            least = new(float.PositiveInfinity);
            for (int i = 0; i < arriving.Length; i++)
            {
                staying[i] = arriving[i] + price[i] + toll[i];
                least = Vector.MinNative(least, staying[i]);
                paid[i] += toll[i] * member.People;
            }
        }

        Work += 40 + (path.Length * (20 + (width / 2)));
        float cost = MinPlus.Least(least);
        if (cost >= member.Beyond)
        {
            path[0] = -1;
            return member.Beyond;
        }

        Trace(origin, path, _staying.AsSpan((path.Length - 1) * _stride, width).IndexOf(cost), member.People);
        return cost;
    }

    // No path that already costs more than the last one taken need be followed further.
    private float CostOfLastPath(Surroundings origin, int[] path, Span<float> tolls, int width)
    {
        float cost = path[0] < 0 ? float.PositiveInfinity : origin.Direct[path[0]];
        for (int step = 0; path[0] >= 0 && step < path.Length; step++)
        {
            cost += _local[(step * _stride) + path[step]] + tolls[(step * width) + path[step]]
                + (step > 0 ? origin.Between[(path[step - 1] * origin.Direct.Length) + path[step]] : 0);
        }

        return cost;
    }

    private void Trace(Surroundings origin, int[] path, int at, float people)
    {
        for (int step = path.Length - 1; step >= 0; step--)
        {
            path[step] = at;
            Load[(step * _instance.Places) + origin.Sites[at]] += people;
            int before = (step - 1) * _stride, to = at;
            float cost = _arriving[(step * _stride) + at];
            if (step > 0 && _staying[before + at] > cost)
            {
                for (at = 0; _staying[before + at] + origin.Between[(at * origin.Direct.Length) + to] > cost; at++)
                {
                }
            }
        }
    }
}
