using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing.Search;

/// <summary>
/// Bounds a neighbour's person-km from the seat prices of the present schedule, which rules most neighbours out
/// without solving anything. A node that the neighbour opens is priced so that just its seats are wanted, and
/// then prices rise where there are too many people and fall where there are too few.
/// </summary>
internal sealed class Screen(Instance instance)
{
    private const int MostIterations = 40;
    private const double StepShare = 0.8;
    private const double Overshoot = 0.1;
    private const double Momentum = 0.5;

    private readonly double[] _seats = instance.SeatsByNode();
    private readonly double[] _load = new double[instance.Nodes];
    private readonly double[] _excess = new double[instance.Nodes];

    // It takes a larger change of price to turn a person away from a small shelter than from a large one.
    private readonly double[] _ease = [.. instance.SeatsByNode().Select(seats => 1 / Math.Sqrt(1 + seats))];
    private readonly CheapestRoutes _cheapest = new(instance);
    private readonly double[] _prices = new double[instance.Nodes];
    private readonly int[] _open = new int[instance.Places];
    private readonly double[] _costs = new double[instance.Groups.Length];
    private readonly double[] _savings = new double[instance.Groups.Length];
    private readonly double[] _savers = new double[instance.Groups.Length];
    private long _work;

    public long Work => _work + _cheapest.Work;

    /// <summary>A lower bound, raised only as far as is needed to reach <paramref name="kmAllowed"/>.</summary>
    public double KmBound(int[] present, double[] prices, int[] neighbour, double kmAllowed)
    {
        prices.CopyTo(_prices, 0);
        for (int place = 0; place < _open.Length; place++)
        {
            _open[place] = Math.Min(present[place], neighbour[place]);
            for (int step = _open[place] + 1; step <= present[place]; step++)
            {
                _prices[instance.Node(step, place)] = 0;
            }
        }

        double bound = _cheapest.Update(_open, _prices);
        for (int group = 0; group < _costs.Length; group++)
        {
            _costs[group] = _cheapest.Cost(instance.Groups[group]);
        }

        for (int place = 0; place < _open.Length; place++)
        {
            while (_open[place] < neighbour[place])
            {
                bound = Open(place);
            }
        }

        return bound < kmAllowed && double.IsFinite(kmAllowed) ? Ascend(neighbour, kmAllowed) : bound;
    }

    // Subgradient steps of Polyak's length, aimed a little past the bound that would do.
    private double Ascend(int[] lastOpen, double kmAllowed)
    {
        double best = _cheapest.Update(lastOpen, _prices), aim = kmAllowed + (Overshoot * (kmAllowed - best));
        for (int iteration = 0; iteration < MostIterations && best < kmAllowed; iteration++)
        {
            _cheapest.Count(_load);
            double norm = 0, kept = iteration == 0 ? 0 : Momentum;
            for (int node = 0; node < _load.Length; node++)
            {
                double excess = (kept * _excess[node]) + ((1 - kept) * (_load[node] - _seats[node]));
                _excess[node] = excess > 0 || _prices[node] > 0 ? excess : 0;
                norm += _excess[node] * _excess[node] * _ease[node];
            }

            if (norm < 1e-12)
            {
                break;
            }

            double length = StepShare * (aim - best) / norm;
            for (int node = 0; node < _load.Length; node++)
            {
                _prices[node] = double.MaxNative(0, _prices[node] + (length * _excess[node] * _ease[node]));
            }

            _work += 2 * _load.Length;
            best = Math.Max(best, _cheapest.Update(lastOpen, _prices));
        }

        return best;
    }

    private double Open(int site)
    {
        int node = instance.Node(++_open[site], site), count = 0;
        _prices[node] = 0;
        double bound = _cheapest.Update(_open, _prices);
        for (int group = 0; group < _costs.Length; group++)
        {
            double saving = _costs[group] - _cheapest.Cost(instance.Groups[group]);
            if (saving > 1e-9)
            {
                (_savings[count], _savers[count]) = (saving, instance.Groups[group].People);
                count++;
            }
        }

        Array.Sort(_savings, _savers, 0, count);
        double seats = instance.Seats[site];
        int marginal = count - 1;
        for (; marginal >= 0 && seats >= _savers[marginal]; marginal--)
        {
            seats -= _savers[marginal];
        }

        // Those with no other way save without limit, and then no price is the right one.
        double price = _prices[node] = marginal >= 0 && double.IsFinite(_savings[marginal]) ? _savings[marginal] : 0;
        bound -= price * instance.Seats[site];
        for (int group = 0; group < _costs.Length; group++)
        {
            double unpriced = _cheapest.Cost(instance.Groups[group]);
            _costs[group] = Math.Min(_costs[group], unpriced + price);
            bound += double.IsFinite(unpriced) ? instance.Groups[group].People * (_costs[group] - unpriced) : 0;
        }

        _work += (5 * _costs.Length) + (30 * count);
        return bound;
    }
}
