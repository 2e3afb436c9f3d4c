namespace ShelterNet.Planning.Closing.Methods;

/// <summary>
/// The SEQFLP baseline, equations 4.3.18 to 4.3.25: a facility location problem at each step, among the shelters still
/// open, with no thought for later steps. It does not know who leaves when, so those who move are drawn at random.
/// </summary>
internal static class SeqFlp
{
    /// <summary>Null if its earlier closures leave someone with no shelter within reach.</summary>
    public static Solution? Solve(Instance instance, int seed, long workPerStep, Deadline deadline)
    {
        var random = new Random(seed);
        int[] lastOpen = [.. instance.Latest];
        int[][] present = [.. instance.Seats.Select(_ => new int[instance.Steps + 1])];
        Array.ForEach(instance.Groups, group => present[group.Origin][group.Until] = (int)group.People);
        List<Move> arcs = [];
        for (int step = 1; step <= instance.Steps; step++)
        {
            Instance flp = instance with
            {
                Steps = 1,
                Earliest = [.. instance.Earliest.Select(last => last >= step ? 1 : 0)],
                Latest = [.. lastOpen.Select(last => last >= step ? 1 : 0)],
                Groups = [.. present.Select((people, place) => new Group(place, 1, people[step..].Sum())).Where(group => group.People > 0)],
            };
            Deadline share = deadline.Share(Math.Min(1, 2.0 / (instance.Steps - step + 1)));
            if (NoMove.Solve(flp, share).Solution is not { } feasible)
            {
                return null;
            }

            Solution best = new Escp(flp, [feasible], 0, share).Improve(seed, workPerStep).Best;
            int[] closed = [.. lastOpen.Select((last, place) => best.LastOpen[place] > 0 ? last : Math.Min(last, step - 1))];
            KeepSeatsForLater(instance, closed, lastOpen, step);
            lastOpen = closed;
            arcs.AddRange(DrawMovers(present, best.Moves, step, random));
        }

        return Solution.Of(instance, arcs);
    }

    // Even a short-sighted office knows which shelters it has promised to hand back, and keeps enough others open.
    private static void KeepSeatsForLater(Instance instance, int[] lastOpen, int[] before, int step)
    {
        double[] people = instance.PeopleByStep();
        for (int later = instance.Steps; later > step; later--)
        {
            foreach (int site in instance.Sites().Where(site => lastOpen[site] < later && before[site] >= later)
                .OrderBy(site => instance.CostPerStep[site] / instance.Seats[site])
                .TakeWhile(_ => instance.SeatsByStep(lastOpen)[later] < people[later]))
            {
                lastOpen[site] = before[site];
            }
        }
    }

    // Moves people in "present", and returns where everyone goes, those who stay put included.
    private static List<Move> DrawMovers(int[][] present, Move[] moves, int step, Random random)
    {
        List<Move> arcs = [];
        foreach (Move move in moves)
        {
            int[] here = present[move.From], drawn = new int[here.Length];
            for (int person = 0, left = here[step..].Sum(); person < move.People; person++, left--)
            {
                int until = step;
                for (int pick = random.Next(left); pick >= here[until]; until++)
                {
                    pick -= here[until];
                }

                here[until]--;
                drawn[until]++;
            }

            arcs.AddRange(drawn.Select((people, until) => move with { Step = step, StaysUntil = until, People = people }).Where(arc => arc.People > 0));
        }

        Move[] staying = [.. present.SelectMany((people, place) => people.Select((count, until) => new Move(step, place, place, until, count)).Skip(step))];
        arcs.ForEach(arc => present[arc.To][arc.StaysUntil] += arc.People);
        return [.. arcs, .. staying];
    }
}
