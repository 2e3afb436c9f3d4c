namespace ShelterNet.Planning.Closing.Routing;

/// <summary>Turns the linear program's routes, a few of which may carry fractions, into routes for whole people.</summary>
internal static class WholePeople
{
    /// <summary>Good moves for a schedule, with a lower bound on their person-km. No solution if none was found.</summary>
    public static (Solution? Solution, double KmBound) Route(Instance instance, int[] lastOpen, Deadline deadline)
    {
        var program = new MoveProgram(instance);
        double bound = program.Solve(lastOpen, deadline);
        return (program.Succeeded ? Round(instance, lastOpen, program.Flows(), deadline) : null, bound);
    }

    /// <summary>
    /// Keeps the whole part of each flow and routes those left over again. That cannot fail where every move is
    /// possible; elsewhere it can, and an integer program takes over.
    /// </summary>
    public static Solution? Round(Instance instance, int[] lastOpen, Flow[] flows, Deadline deadline)
    {
        double[] seats = instance.SeatsByNode();
        double[] waiting = [.. instance.Groups.Select(group => group.People)];
        int[] groups = [.. Enumerable.Range(0, waiting.Length)];
        List<Flow> whole = [];
        while (true)
        {
            int before = whole.Count;
            foreach (Flow flow in flows)
            {
                Take(flow.Route, Math.Floor(flow.People + 0.01));
            }

            if (whole.Count == before && flows.Length > 0)
            {
                Take(flows.MaxBy(flow => flow.People).Route, 1);
            }

            groups = [.. groups.Where(group => waiting[group] > 0)];
            if (groups.Length == 0)
            {
                return Solution.Of(instance, whole);
            }

            var rest = new MoveProgram(instance with
            {
                Groups = [.. groups.Select(group => instance.Groups[group] with { People = waiting[group] })],
                Taken = [.. seats.Select((left, node) => instance.Seats[node % instance.Places] - left)],
            });
            rest.Solve(lastOpen, Deadline.Never);
            if (!rest.Succeeded || whole.Count == before)
            {
                return IntegerMoves.Solve(instance, lastOpen, deadline).Solution;
            }

            flows = rest.Flows();
        }

        void Take(Route route, double people)
        {
            int group = groups[route.Group];
            people = Math.Min(Math.Min(people, waiting[group]), route.Nodes.Min(node => seats[node]));
            if (people > 0)
            {
                whole.Add(new Flow(route with { Group = group }, people));
                waiting[group] -= people;
                Array.ForEach(route.Nodes, node => seats[node] -= people);
            }
        }
    }
}
