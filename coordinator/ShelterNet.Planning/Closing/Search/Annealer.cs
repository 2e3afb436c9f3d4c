using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing.Search;

/// <summary>
/// Simulated annealing over last open steps, in cycles that each start from the best schedule known and last longer
/// than the one before. The cost that a neighbour must beat is drawn first, so a lower bound is enough to reject it.
/// </summary>
internal sealed class Annealer
{
    // Temperatures, as shares of what an open shelter costs for one step.
    private const double Hottest = 0.1;
    private const double Coldest = 0.005;
    private const int FirstCycleDrawsPerSite = 40;
    private const int MostDoublings = 8;
    private const int MostRemembered = 1_000_000;

    private readonly Instance _instance;
    private readonly Random _random;
    private readonly Neighbours _neighbours;
    private readonly Screen _screen;
    private readonly Dictionary<ulong, double> _kmBounds = [];
    private MoveProgram _program;
    private MoveProgram _trialProgram;
    private int[] _present;
    private int[] _trial;
    private double _cost = double.PositiveInfinity;
    private double _stepCost;
    private long _drawn;
    private long _cycleLength;
    private int _cycle;
    private long _work;

    public Annealer(Instance instance, int seed)
    {
        _instance = instance;
        _random = new Random(seed);
        _neighbours = new Neighbours(instance, _random);
        _screen = new Screen(instance);
        (_program, _trialProgram) = (new MoveProgram(instance), new MoveProgram(instance));
        (_present, _trial) = (new int[instance.Places], new int[instance.Places]);
    }

    private long Work => _work + _screen.Work + _program.Work + _trialProgram.Work;

    /// <summary>Carries on for about this much work. Returns a solution if it finds one that costs less than <paramref name="best"/>.</summary>
    public Solution? Run(Solution best, long work, Deadline deadline)
    {
        long end = Work + work;
        double record = best.Cost(_instance);
        (int[] LastOpen, Flow[] Flows)? found = null;
        while (_neighbours.FreeSites > 0 && Work < end && !deadline.Passed)
        {
            if (_drawn++ >= _cycleLength)
            {
                StartCycle(found?.LastOpen ?? best.LastOpen, deadline);
                KeepIfBest(_program.Succeeded && !deadline.Passed);
            }

            // A cycle that the time limit would cut off hot is cooled in the last part of the time instead.
            double cooled = Math.Max((double)_drawn / _cycleLength, (2 * deadline.ShareUsed) - 1);
            double temperature = _stepCost * (_cycle == 1 ? Coldest : Hottest * Math.Pow(Coldest / Hottest, cooled));
            _present.CopyTo(_trial, 0);
            _work += 400 + (4 * _instance.Places);
            KeepIfBest(_neighbours.Change(_trial) && TryMove(_cost - (temperature * Math.Log(1 - _random.NextDouble())), deadline));
        }

        return found is var (lastOpen, flows) ? WholePeople.Round(_instance, lastOpen, flows, deadline) : null;

        void KeepIfBest(bool solved)
        {
            if (solved && !Solution.Reaches(_cost, record))
            {
                (record, found) = (_cost, ([.. _present], _program.Flows()));
            }
        }
    }

    private void StartCycle(int[] start, Deadline deadline)
    {
        // A fresh program also sheds whatever rounding error the last cycle gathered.
        _work += _program.Work;
        _program = new MoveProgram(_instance);
        start.CopyTo(_present, 0);
        _cost = _instance.Cost(start, _program.Solve(start, deadline));
        _stepCost = _instance.OperatingCost(start) / Math.Max(1, start.Sum());
        _cycleLength = _neighbours.FreeSites * ((long)FirstCycleDrawsPerSite << Math.Min(_cycle++, MostDoublings));
        _drawn = 0;
    }

    private bool TryMove(double costAllowed, Deadline deadline)
    {
        double kmAllowed = _instance.KmAffordable(_trial, costAllowed);
        ulong key = Fingerprint(_trial);
        bool seen = _kmBounds.TryGetValue(key, out double km);
        if (km >= kmAllowed || _trial.AsSpan().SequenceEqual(_present))
        {
            return false;
        }

        bool accepted = false;
        km = Math.Max(km, _screen.KmBound(_present, _program.Prices, _trial, kmAllowed));
        if (km < kmAllowed)
        {
            _trialProgram.CopyFrom(_program);
            km = _trialProgram.Solve(_trial, deadline, kmAllowed);
            accepted = _trialProgram.Succeeded && !deadline.Passed;
        }

        if (!seen && _kmBounds.Count == MostRemembered)
        {
            _kmBounds.Clear();
        }

        _kmBounds[key] = accepted || km >= kmAllowed ? km : double.PositiveInfinity;
        if (accepted)
        {
            _cost = _instance.Cost(_trial, km);
            (_present, _trial, _program, _trialProgram) = (_trial, _present, _trialProgram, _program);
        }

        return accepted;
    }

    // A collision would only make the search pass over a neighbour; no bound or proof rests on this.
    private static ulong Fingerprint(int[] lastOpen)
    {
        ulong hash = 0;
        foreach (int step in lastOpen)
        {
            hash = (hash + (ulong)step + 1) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return hash;
    }
}
