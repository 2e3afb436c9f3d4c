using Google.OrTools.LinearSolver;

namespace ShelterNet.Planning.Closing.Routing;

/// <summary>
/// The best moves of whole people for a given schedule: equations 4.3.8 to 4.3.13 with y fixed. It settles the rare
/// schedule whose linear program is fractional, where a proof or a feasible answer hangs on it.
/// </summary>
internal static class IntegerMoves
{
    private const int MostVariables = 200_000;

    /// <summary>The bound is infinite if there are no such moves, and zero if nothing was learnt.</summary>
    public static (Solution? Solution, double KmBound) Solve(Instance instance, int[] lastOpen, Deadline deadline)
    {
        int[][] open = [.. Enumerable.Range(0, instance.Steps + 1).Select(step => Enumerable.Range(0, instance.Places).Where(place => lastOpen[place] >= step).ToArray())];
        if (Enumerable.Range(1, instance.Steps).Sum(step => (long)open[step - 1].Length * open[step].Length * (instance.Steps - step + 1)) > MostVariables)
        {
            return (null, 0);
        }

        using var program = new IntegerProgram();
        Constraint[] seats = [.. instance.SeatsByNode().Select(count => program.Row(0, count))];
        List<(Move Move, Variable People)> arcs = [];
        foreach (IGrouping<int, Group> groups in instance.Groups.GroupBy(group => group.Until))
        {
            Dictionary<int, Constraint> leaving = groups.ToDictionary(group => group.Origin, group => program.Row(group.People, group.People));
            for (int step = 1; step <= groups.Key; step++)
            {
                Dictionary<int, Constraint> next = step < groups.Key ? open[step].ToDictionary(place => place, _ => program.Row(0, 0)) : [];
                foreach (int to in open[step])
                {
                    foreach (int from in leaving.Keys.Where(from => double.IsFinite(instance.Km[from, to])))
                    {
                        Variable people = program.Integer(0, instance.Seats[to], instance.Km[from, to]);
                        leaving[from].SetCoefficient(people, 1);
                        next.GetValueOrDefault(to)?.SetCoefficient(people, -1);
                        seats[instance.Node(step, to)].SetCoefficient(people, 1);
                        arcs.Add((new Move(step, from, to, groups.Key, 0), people));
                    }
                }

                leaving = next;
            }
        }

        (bool found, double bound) = program.Minimise(deadline);
        return (found ? Solution.Of(instance, arcs.Select(arc => arc.Move with { People = (int)Math.Round(arc.People.SolutionValue()) })) : null, bound);
    }
}
