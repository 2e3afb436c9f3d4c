namespace ShelterNet.Planning.Closing.Search;

/// <summary>
/// A solution in milliseconds. Step by step it sends those who must move to the nearest spare seats, and then closes
/// whichever shelter saves most for each seat lost, for as long as one saves anything.
/// </summary>
internal sealed class Greedy
{
    private static readonly double[] MoveCostShares = [0.5, 1, 0.7, 0.35];

    private readonly Instance _instance;
    private readonly double[] _people;
    private readonly int[] _lastOpen;
    private readonly double[] _spare;
    private readonly List<Party>[] _parties;
    private int _step;

    private Greedy(Instance instance)
    {
        (_instance, _people, _lastOpen, _spare) = (instance, instance.PeopleByStep(), [.. instance.Latest], new double[instance.Places]);
        _parties = [.. instance.Seats.Select(_ => new List<Party>())];
        Array.ForEach(instance.Groups, group => _parties[group.Origin].Add(new Party(group.Origin, group.Until, group.People)));
    }

    /// <param name="From">Where they were at the step before.</param>
    private readonly record struct Party(int From, int Until, double People);

    /// <summary>Closes only what must close. Null if that strands someone, though another way might not.</summary>
    public static Solution? Feasible(Instance instance) => new Greedy(instance).Run(null);

    /// <summary>Many who are moved now would have to move later anyway, so this tries counting less of the cost, too.</summary>
    public static IEnumerable<Solution> Solutions(Instance instance, Deadline deadline) => MoveCostShares
        .TakeWhile((_, tried) => tried == 0 || !deadline.Passed).Select(share => new Greedy(instance).Run(share * instance.MoveCost)).OfType<Solution>();

    private Solution? Run(double? moveCost)
    {
        List<Move> arcs = [];
        for (_step = 1; _step <= _instance.Steps; _step++)
        {
            for (int place = 0; place < _parties.Length; place++)
            {
                _parties[place] = [.. _parties[place].Where(party => party.Until >= _step).GroupBy(party => party.Until).OrderByDescending(same => same.Key)
                    .Select(same => new Party(place, same.Key, same.Sum(party => party.People)))];
                _spare[place] = (_lastOpen[place] >= _step ? _instance.Seats[place] : 0) - _parties[place].Sum(party => party.People);
            }

            if (Enumerable.Range(0, _spare.Length).Any(place => _spare[place] < 0 && double.IsInfinity(SendAway(place, -_spare[place], really: true))))
            {
                return null;
            }

            if (moveCost is not null)
            {
                CloseWhatPays(moveCost.Value);
            }

            arcs.AddRange(_parties.SelectMany((parties, place) => parties.Select(party => new Move(_step, party.From, place, party.Until, (int)party.People))));
        }

        return Solution.Of(_instance, arcs);
    }

    private void CloseWhatPays(double moveCost)
    {
        // Closing one shelter only makes closing another dearer, so a gain need be worked out again only when it leads.
        var queue = new PriorityQueue<int, double>(_instance.Sites()
            .Where(site => _lastOpen[site] >= _step && _instance.Earliest[site] < _step).Select(site => (site, double.NegativeInfinity)));
        while (queue.TryDequeue(out int site, out _))
        {
            double inside = _instance.Seats[site] - _spare[site];
            double loss = ((moveCost * SendAway(site, inside, really: false)) - _instance.CostPerStep[site]) / _instance.Seats[site];
            if (loss < 0 && queue.TryPeek(out _, out double next) && next < loss)
            {
                queue.Enqueue(site, loss);
            }
            else if (loss < 0 && IsNotNeededLater(site))
            {
                SendAway(site, inside, really: true);
                (_lastOpen[site], _spare[site]) = (_step - 1, 0);
            }
        }
    }

    private bool IsNotNeededLater(int site)
    {
        double[] seats = _instance.SeatsByStep(_lastOpen);
        return Enumerable.Range(_step, _lastOpen[site] - _step + 1).All(step => seats[step] - _instance.Seats[site] >= _people[step]);
    }

    // Returns the person-km that it adds, which are infinite if someone finds no seat.
    private double SendAway(int place, double people, bool really)
    {
        List<(int To, Party Party)> sent = [];
        List<Party> left = [];
        double km = 0;
        foreach (Party party in _parties[place])
        {
            double going = Math.Min(people, party.People);
            left.Add(party with { People = party.People - going });
            people -= going;
            km -= going > 0 && party.From != place ? going * _instance.Km[party.From, place] : 0;
            foreach ((int to, double length) in _instance.Km.From(party.From).TakeWhile(_ => going > 0).Where(way => way.Site != place && _spare[way.Site] > 0))
            {
                double seated = Math.Min(going, _spare[to]);
                sent.Add((to, party with { People = seated }));
                (going, _spare[to], km) = (going - seated, _spare[to] - seated, km + (seated * length));
            }

            km += going > 0 ? double.PositiveInfinity : 0;
        }

        foreach ((int to, Party party) in sent)
        {
            _spare[really ? place : to] += party.People;
        }

        if (really)
        {
            sent.ForEach(arrival => _parties[arrival.To].Add(arrival.Party));
            _parties[place] = [.. left.Where(party => party.People > 0)];
        }

        return km;
    }
}
