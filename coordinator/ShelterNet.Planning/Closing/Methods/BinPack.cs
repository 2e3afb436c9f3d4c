using Google.OrTools.LinearSolver;

namespace ShelterNet.Planning.Closing.Methods;

/// <summary>The BINPACK baseline: the least operating cost, however far people must move for it.</summary>
internal static class BinPack
{
    /// <summary>
    /// The cheapest shelters that have enough seats at every step, and a lower bound on the operating cost of any
    /// schedule. Shelters that are alike are counted rather than told apart, which is what makes this quick.
    /// </summary>
    public static (int[]? LastOpen, double Bound) Cover(Instance instance, Deadline deadline, int mostNodes = -1)
    {
        double[] people = instance.PeopleByStep();

        // A cost too small for the solver's tolerances beside the largest counts as nothing, which keeps the bound true.
        double scale = Math.Max(instance.CostPerStep.Where(cost => cost > 0).DefaultIfEmpty(1).Min(), instance.CostPerStep.Max() / 1e7);
        double[] costs = [.. instance.CostPerStep.Select(cost => cost >= scale ? cost / scale : 0)];
        ILookup<int, double> staying = instance.Groups.ToLookup(group => group.Origin, group => group.People * group.Until);
        int[][] kinds =
        [
            .. instance.Sites().OrderByDescending(site => staying[site].Sum())
                .GroupBy(site => (instance.Seats[site], instance.CostPerStep[site], instance.Earliest[site], instance.Latest[site]))
                .Select(kind => kind.ToArray()),
        ];
        using var program = new IntegerProgram();
        Constraint[] seats = [.. people.Skip(1).Select(count => program.Row(count, double.PositiveInfinity))];
        Variable[][] open = [.. kinds.Select(kind => new Variable[instance.Latest[kind[0]]])];
        foreach ((int[] kind, Variable[] counts) in kinds.Zip(open))
        {
            for (int i = 0, site = kind[0]; i < counts.Length; i++)
            {
                counts[i] = program.Integer(i < instance.Earliest[site] ? kind.Length : 0, kind.Length, costs[site]);
                seats[i].SetCoefficient(counts[i], instance.Seats[site]);
                if (i > 0)
                {
                    Constraint neverReopens = program.Row(0, double.PositiveInfinity);
                    neverReopens.SetCoefficient(counts[i - 1], 1);
                    neverReopens.SetCoefficient(counts[i], -1);
                }
            }
        }

        (bool found, double bound) = program.Minimise(deadline, mostNodes);
        if (!found)
        {
            return (null, 0);
        }

        int[] lastOpen = new int[instance.Places];
        foreach ((int[] kind, Variable[] counts) in kinds.Zip(open))
        {
            foreach (int site in counts.SelectMany(count => kind.Take((int)Math.Round(count.SolutionValue()))))
            {
                lastOpen[site]++;
            }
        }

        return (lastOpen, Math.Min(bound * scale, instance.OperatingCost(lastOpen)));
    }

    /// <summary>Where some moves are impossible the cheapest seats may be out of reach, and then the search takes over.</summary>
    public static Solution Solve(Instance instance, Solution feasible, int seed, Deadline deadline)
    {
        (int[]? lastOpen, double bound) = Cover(instance, deadline.Share(0.5));
        Solution? packed = lastOpen is null ? null : NoMove.Solve(instance with { Latest = lastOpen }, deadline).Solution;
        return new Escp(instance with { MoveCost = 0 }, [packed ?? feasible], bound, deadline).Improve(seed).Best;
    }
}
