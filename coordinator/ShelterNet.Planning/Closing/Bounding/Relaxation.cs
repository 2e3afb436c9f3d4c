using System.Numerics;
using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>
/// A Lagrangian relaxation of ESCP that follows each group separately and lets no more of it into a shelter than the
/// share by which that shelter is open. The multipliers are found by a primal-dual method; the bound is taken at their
/// mean over a window of iterations, and is valid whether or not they have converged.
/// </summary>
internal sealed class Relaxation
{
    private const int Window = 20;

    // Step sizes beside the tolls', of which only the speed of convergence depends.
    private const double PriceRate = 0.5;
    private const double CutRate = 0.15;
    private const double Damping = 5;

    private readonly Instance _instance;
    private readonly double _unit;
    private readonly PeopleSide _people;
    private readonly ShelterSide _shelters;
    private readonly SeatCut[] _cuts;
    private readonly int[] _sites;
    private readonly double[] _seats;
    private readonly double[] _inertia;
    private readonly float[] _ahead;
    private readonly float[] _prices;
    private readonly float[] _rateByStep;

    // Tolls, then seat prices and shares open by node, then the cuts' multipliers; and the mean of all that.
    private readonly float[] _state;
    private readonly float[] _mean;
    private long _work;

    /// <param name="unit">The cost that counts as 1, so that single precision will do and step sizes suit any currency.</param>
    public Relaxation(Instance instance, Surroundings[] origins, double unit)
    {
        (_instance, _unit, _sites, _cuts) = (instance, unit, instance.Sites(), SeatCut.For(instance));
        (_people, _shelters) = (new PeopleSide(instance, origins), new ShelterSide(instance, unit));
        double[] people = instance.PeopleByStep();
        _seats = [.. Enumerable.Range(0, instance.Nodes).Select(node => Math.Max(1, Math.Min(instance.Seats[node % instance.Places], people[1 + (node / instance.Places)])))];
        (_inertia, _ahead, _prices, _rateByStep) = (new double[instance.Nodes], new float[instance.Nodes], new float[instance.Nodes], new float[instance.Steps]);
        int vectors = 1 + ((_people.TollCount + (2 * instance.Nodes) + _cuts.Length) / Vector<float>.Count);
        (_state, _mean) = (new float[vectors * Vector<float>.Count], new float[vectors * Vector<float>.Count]);
    }

    public long Work => _work + _people.Work;

    public int SavedBytes => 2 * _state.Length;

    /// <summary>How far a node is open, from 0 to 1, on average over the last window.</summary>
    public double Open(int step, int site) => Shares(_mean)[_instance.Node(step, site)];

    /// <summary>What this last open step adds to the last window's bound.</summary>
    public double Regret(int site, int lastOpen) => _shelters.Regret[site][lastOpen] * _unit * (1 - 1e-9);

    public Half[] Save()
    {
        _work += 2 * _mean.Length;
        return Array.ConvertAll(_mean, value => (Half)Math.Min(value, 60_000));
    }

    public void Load(Branch branch)
    {
        for (int i = 0; i < _state.Length; i++)
        {
            _state[i] = branch.Start is null ? 0 : (float)branch.Start[i];
        }

        _work += 2 * _state.Length;
    }

    /// <summary>Iterates for one window within the branch, and returns a lower bound on the cost of its schedules.</summary>
    public double Improve(Branch branch, double rate, Deadline deadline)
    {
        _people.CountPayers(_state, _inertia);
        Span<float> open = Shares(_state);
        for (int step = 1; step <= _instance.Steps; step++)
        {
            double faster = Math.Pow(step, 0.3);
            _rateByStep[step - 1] = (float)(rate * faster);
            foreach (int site in _sites)
            {
                int node = _instance.Node(step, site);
                _inertia[node] = Damping * ((faster * _inertia[node]) + _seats[node]);
                _ahead[node] = open[node] = step <= branch.Earliest[site] ? 1 : step > branch.Latest[site] ? 0 : open[node];
            }
        }

        Array.Clear(_mean);
        Span<Vector<float>> state = MemoryMarshal.Cast<float, Vector<float>>(_state.AsSpan()), mean = MemoryMarshal.Cast<float, Vector<float>>(_mean.AsSpan());
        for (int iteration = 0; iteration < Window && !deadline.Passed; iteration++)
        {
            if (double.IsInfinity(Charge(branch, _state)))
            {
                return double.PositiveInfinity;
            }

            _shelters.Adjust(branch, _people.Income, _inertia, rate, open, _ahead);
            _people.Adjust(_state, _ahead, _rateByStep);
            AdjustPrices(rate);
            for (int i = 0; i < mean.Length; i++)
            {
                mean[i] += state[i] * (1f / Window);
            }
        }

        // Single precision errs by at most 2^-24 of a sum with each term added, and a path has three terms a step.
        double paid = Charge(branch, _mean), error = 6e-8 * ((3 * _instance.Steps) + 4) * (paid + _people.Income.Sum());
        return double.IsInfinity(paid) ? paid : _unit * (paid + _shelters.Choose(branch, _people.Income) - error);
    }

    private Span<float> Prices(float[] state) => state.AsSpan(_people.TollCount, _instance.Nodes);

    private Span<float> Shares(float[] state) => state.AsSpan(_people.TollCount + _instance.Nodes, _instance.Nodes);

    private Span<float> Subsidies(float[] state) => state.AsSpan(_people.TollCount + (2 * _instance.Nodes), _cuts.Length);

    // Returns what the people and the cuts pay, and leaves in Income what each node gets for being open.
    private double Charge(Branch branch, float[] state)
    {
        Span<float> prices = Prices(state), subsidies = Subsidies(state);
        for (int step = 1; step <= _instance.Steps; step++)
        {
            foreach (int site in _sites)
            {
                int node = _instance.Node(step, site);
                _prices[node] = step <= branch.Latest[site] ? prices[node] : float.PositiveInfinity;
            }
        }

        double paid = _people.Choose(state, _prices);
        double[] income = _people.Income;
        for (int node = 0; node < income.Length; node++)
        {
            income[node] += prices[node] * _seats[node];
        }

        for (int i = 0; i < _cuts.Length; i++)
        {
            (int first, double[] weights, double subsidy) = (_instance.Node(_cuts[i].Step, 0), _cuts[i].Weights, subsidies[i]);
            paid += subsidy * _cuts[i].Needed;
            foreach (int site in _sites)
            {
                income[first + site] += subsidy * weights[site];
            }
        }

        _work += (25 * _sites.Length * _instance.Steps) + (2 * income.Length) + (state.Length / 8);
        return paid;
    }

    private void AdjustPrices(double rate)
    {
        Span<float> prices = Prices(_state), subsidies = Subsidies(_state);
        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] = float.MaxNative(0, prices[node] + (float)(rate * PriceRate * ((_people.Load[node] / _seats[node]) - _ahead[node])));
        }

        for (int i = 0; i < _cuts.Length; i++)
        {
            (int first, double[] weights, double missing) = (_instance.Node(_cuts[i].Step, 0), _cuts[i].Weights, _cuts[i].Needed);
            foreach (int site in _sites)
            {
                missing -= weights[site] * _ahead[first + site];
            }

            subsidies[i] = float.MaxNative(0, subsidies[i] + (float)(rate * CutRate * missing / _cuts[i].Needed));
        }
    }
}
