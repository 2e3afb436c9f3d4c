namespace ShelterNet.Planning.Closing.Search;

/// <summary>Draws schedules that differ from a given one around a single shelter, and still have enough seats.</summary>
internal sealed class Neighbours
{
    private readonly Instance _instance;
    private readonly Random _random;
    private readonly int[] _free;
    private readonly int[][] _nearby;
    private readonly double[] _people;

    public Neighbours(Instance instance, Random random)
    {
        _instance = instance;
        _random = random;
        _people = instance.PeopleByStep();
        _free = [.. instance.Sites().Where(site => instance.Earliest[site] < instance.Latest[site])];
        _nearby = new int[instance.Places][];

        // Where a table gives no distance between two sites, they are as near as the way through someone they could share.
        int[] origins = [.. instance.Groups.Select(group => group.Origin).Distinct()];
        foreach (int site in _free)
        {
            int[] closest = [.. origins.OrderBy(origin => instance.Km[origin, site]).Take(8)];
            _nearby[site] = [.. _free.Where(other => other != site).OrderBy(other => double.IsFinite(instance.Km[site, other])
                ? instance.Km[site, other]
                : closest.Select(origin => instance.Km[origin, site] + instance.Km[origin, other]).DefaultIfEmpty().Min())];
        }
    }

    public int FreeSites => _free.Length;

    /// <summary>Changes <paramref name="lastOpen"/>. False if the result is not worth trying.</summary>
    public bool Change(int[] lastOpen)
    {
        // Most shelters close at once, but the decisions that matter are among those that stay open.
        int site = _free[_random.Next(_free.Length)];
        for (int tries = 0; tries < 3 && lastOpen[site] == _instance.Earliest[site]; tries++)
        {
            site = _free[_random.Next(_free.Length)];
        }

        int was = lastOpen[site];
        bool changed = _random.Next(10) switch
        {
            < 2 => Set(lastOpen, site, was - 1),
            < 4 => Set(lastOpen, site, was + 1),
            < 5 => Set(lastOpen, site, _random.Next(_instance.Steps + 1)),
            < 9 => Swap(lastOpen, site),
            _ => Swap(lastOpen, site) && Swap(lastOpen, Near(site, other => lastOpen[other] > 0)),
        };
        if (!changed)
        {
            return false;
        }

        // Seats gained may let neighbours close sooner, and seats lost may have to be made up.
        while (_random.Next(5) < 2)
        {
            int other = Near(site, other => lastOpen[other] > _instance.Earliest[other] && (lastOpen[site] <= was || (lastOpen[other] > was && lastOpen[other] <= lastOpen[site])));
            if (other >= 0)
            {
                Set(lastOpen, other, lastOpen[other] - 1);
            }
        }

        return AddMissingSeats(lastOpen, site);
    }

    private bool Set(int[] lastOpen, int site, int step)
    {
        int was = lastOpen[site];
        lastOpen[site] = Math.Clamp(step, _instance.Earliest[site], _instance.Latest[site]);
        return lastOpen[site] != was;
    }

    private bool Swap(int[] lastOpen, int site)
    {
        int other = site < 0 ? -1 : Near(site, other => lastOpen[other] != lastOpen[site]);
        if (other < 0)
        {
            return false;
        }

        int was = lastOpen[site];
        return Set(lastOpen, site, lastOpen[other]) | Set(lastOpen, other, was);
    }

    private bool AddMissingSeats(int[] lastOpen, int site)
    {
        double[] seats = _instance.SeatsByStep(lastOpen);
        for (int step = _instance.Steps, added = 0; step >= 1; step--)
        {
            while (seats[step] < _people[step])
            {
                int least = _random.Next(4) == 0 ? 0 : step - 1;
                int other = Near(site, other => lastOpen[other] >= least && lastOpen[other] < step && _instance.Latest[other] >= step);
                if (other < 0 || ++added > 6)
                {
                    return false;
                }

                while (lastOpen[other] < step)
                {
                    seats[++lastOpen[other]] += _instance.Seats[other];
                }
            }
        }

        return true;
    }

    // Mostly one of the few nearest that suit, and now and then any of them; -1 if none does.
    private int Near(int site, Func<int, bool> suits)
    {
        int skip = _random.Next(8) == 0 ? _random.Next(_free.Length) : (int)(-4 * Math.Log(1 - _random.NextDouble()));
        int suitable = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (int other in _nearby[site])
            {
                if (suits(other) && suitable++ == skip)
                {
                    return other;
                }
            }

            (skip, suitable) = (skip % Math.Max(1, suitable), 0);
        }

        return -1;
    }
}
