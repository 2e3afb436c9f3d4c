namespace ShelterNet.Planning.Closing;

/// <summary>People who start in one place and need a shelter up to and including step <paramref name="Until"/> (τ).</summary>
internal readonly record struct Group(int Origin, int Until, double People);

/// <summary>
/// A closing problem as the solvers see it: numbers, indexed by place. A schedule is one number a place, its last
/// open step, and a node is one place at one of the steps 1 to T.
/// </summary>
/// <param name="Earliest">The least that each place's last open step may be.</param>
/// <param name="Latest">The most that it may be; zero for a place with no seats.</param>
internal sealed record Instance(
    int Steps, int[] Seats, double[] CostPerStep, int[] Earliest, int[] Latest, KmTable Km, Group[] Groups, double MoveCost)
{
    /// <summary>By node, seats held by people who are not among the groups. Only routing and annealing take account of them.</summary>
    public double[] Taken { get; init; } = [];

    public int Places => Seats.Length;

    public int Nodes => Steps * Places;

    public int Node(int step, int place) => ((step - 1) * Places) + place;

    /// <summary>The places that may be open at step 1.</summary>
    public int[] Sites() => [.. Enumerable.Range(0, Places).Where(place => Latest[place] > 0)];

    /// <summary>The seats that the groups may use.</summary>
    public double[] SeatsByNode() => [.. Enumerable.Range(0, Nodes).Select(node => Seats[node % Places] - Taken.ElementAtOrDefault(node))];

    /// <summary>People in shelters, by step.</summary>
    public double[] PeopleByStep()
    {
        double[] people = new double[Steps + 1];
        foreach (Group group in Groups)
        {
            people[group.Until] += group.People;
        }

        SumBackwards(people);
        for (int node = 0; node < Taken.Length; node++)
        {
            people[1 + (node / Places)] += Taken[node];
        }

        return people;
    }

    /// <summary>Open seats, by step.</summary>
    public double[] SeatsByStep(int[] lastOpen)
    {
        double[] seats = new double[Steps + 1];
        for (int place = 0; place < Places; place++)
        {
            seats[lastOpen[place]] += Seats[place];
        }

        return SumBackwards(seats);
    }

    public bool HasSeats(int[] lastOpen) => SeatsByStep(lastOpen).Zip(PeopleByStep()).Skip(1).All(step => step.First + 0.001 >= step.Second);

    public double OperatingCost(int[] lastOpen)
    {
        double cost = 0;
        for (int place = 0; place < Places; place++)
        {
            cost += CostPerStep[place] * lastOpen[place];
        }

        return cost;
    }

    /// <summary>The objective (4.3.8). Infinite person-km stand for no way at all, even where moves are free.</summary>
    public double Cost(int[] lastOpen, double personKm) => double.IsFinite(personKm) ? OperatingCost(lastOpen) + (MoveCost * personKm) : personKm;

    /// <summary>The person-km that a schedule can afford if it is to cost less than <paramref name="cost"/>.</summary>
    public double KmAffordable(int[] lastOpen, double cost)
    {
        double left = cost - OperatingCost(lastOpen);
        return left <= 0 ? 0 : left / MoveCost;
    }

    /// <summary>Whether anyone can be moved to any site, in which case enough seats make a schedule feasible.</summary>
    public bool IsConnected()
    {
        int[] sites = Sites();
        int[] starts = [.. Groups.Select(group => group.Origin).Union(Steps > 1 ? sites : [])];
        return sites.All(to => starts.All(from => double.IsFinite(Km[from, to])));
    }

    /// <summary>The same with every possible move free, on which it is far quicker to tell whether everyone fits.</summary>
    public Instance WithFreeMoves() => this with { Km = new KmTable(Places, Sites(), (from, to) => double.IsFinite(Km[from, to]) ? 0 : double.PositiveInfinity) };

    /// <summary>The groups that <paramref name="stays"/> describe: for each place, those still sheltered at steps 0 to T.</summary>
    public static Group[] GroupsOf(IEnumerable<double[]> stays) =>
    [
        .. stays.SelectMany((row, origin) => Enumerable.Range(1, row.Length - 1)
                .Select(until => new Group(origin, until, row[until] - row.ElementAtOrDefault(until + 1))))
            .Where(group => group.People > 0),
    ];

    private static double[] SumBackwards(double[] byStep)
    {
        for (int step = byStep.Length - 2; step >= 0; step--)
        {
            byStep[step] += byStep[step + 1];
        }

        return byStep;
    }
}
