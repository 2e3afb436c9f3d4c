namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>The shelters' half of the relaxation. Each stays open for as long as its income best covers its cost.</summary>
internal sealed class ShelterSide(Instance instance, double unit)
{
    private readonly int[] _sites = instance.Sites();
    private readonly (double Level, double Weight, int Steps)[] _pools = new (double, double, int)[instance.Steps];

    /// <summary>By place and last open step, after <see cref="Choose"/>: how much more that choice costs than the best.</summary>
    public double[][] Regret { get; } = [.. instance.Seats.Select(_ => new double[instance.Steps + 1])];

    /// <summary>The least that the shelters can lose.</summary>
    public double Choose(Branch branch, double[] income)
    {
        double total = 0;
        foreach (int site in _sites)
        {
            double[] loss = Regret[site];
            loss[0] = 0;
            for (int step = 1; step <= branch.Latest[site]; step++)
            {
                loss[step] = loss[step - 1] + (instance.CostPerStep[site] / unit) - income[instance.Node(step, site)];
            }

            double least = double.PositiveInfinity;
            for (int step = branch.Earliest[site]; step <= branch.Latest[site]; step++)
            {
                least = Math.Min(least, loss[step]);
            }

            for (int step = 0; step <= branch.Latest[site]; step++)
            {
                loss[step] -= least;
            }

            total += least;
        }

        return total;
    }

    /// <summary>
    /// Opens each node a little more if it makes a profit, and less if not, while never reopening a shelter: steps that
    /// would are pooled at their mean. <paramref name="ahead"/> gets the same change twice over, which damps the swings.
    /// </summary>
    public void Adjust(Branch branch, double[] income, double[] inertia, double rate, Span<float> open, float[] ahead)
    {
        foreach (int site in _sites)
        {
            int pools = 0, step;
            double cost = instance.CostPerStep[site] / unit;
            for (step = branch.Earliest[site] + 1; step <= branch.Latest[site]; step++)
            {
                int node = instance.Node(step, site);
                (double level, double weight, int steps) = (open[node] + ((income[node] - cost) / (rate * inertia[node])), inertia[node], 1);
                for (; pools > 0 && _pools[pools - 1].Level < level; pools--)
                {
                    var last = _pools[pools - 1];
                    (level, weight, steps) = (((level * weight) + (last.Level * last.Weight)) / (weight + last.Weight), weight + last.Weight, steps + last.Steps);
                }

                _pools[pools++] = (level, weight, steps);
            }

            step = branch.Earliest[site] + 1;
            foreach ((double level, _, int steps) in _pools.AsSpan(0, pools))
            {
                for (int end = step + steps; step < end; step++)
                {
                    int node = instance.Node(step, site);
                    float now = (float)Math.Clamp(level, 0, 1);
                    (ahead[node], open[node]) = ((2 * now) - open[node], now);
                }
            }
        }
    }
}
