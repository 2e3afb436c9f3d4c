using ShelterNet.Planning.Closing.Bounding;
using ShelterNet.Planning.Closing.Search;

namespace ShelterNet.Planning.Closing.Methods;

/// <summary>
/// The evacuation shelter closing problem, equations 4.3.8 to 4.3.15. Two threads each divide their effort between
/// annealing, which finds schedules, and branch and bound, which proves them. They compare notes only after rounds of
/// counted work, so the result does not depend on which of them runs faster.
/// </summary>
internal sealed class Escp
{
    private const long FirstRoundWork = 500_000;
    private const long MostRoundWork = 50_000_000;
    private const double LesserShare = 0.1;

    private readonly Instance _instance;
    private readonly Deadline _deadline;

    /// <param name="known">Feasible solutions to start from; at least one.</param>
    /// <param name="floor">A lower bound that is known already.</param>
    public Escp(Instance instance, IEnumerable<Solution> known, double floor, Deadline deadline)
    {
        (_instance, _deadline) = (instance, deadline);
        Best = known.Concat(Greedy.Solutions(instance).TakeWhile((_, tried) => tried == 0 || !deadline.Passed)).MinBy(solution => solution.Cost(instance))!;
        Bound = Math.Min(floor, Cost);
    }

    public Solution Best { get; private set; }

    public double Bound { get; private set; }

    public double Cost => Best.Cost(_instance);

    private bool IsOver => Solution.Reaches(Bound, Cost) || _deadline.Passed;

    /// <summary>Works until the best is proved, the deadline passes, or each thread has done <paramref name="mostWork"/>.</summary>
    public Escp Improve(int seed, long mostWork = long.MaxValue, Action<Escp>? afterRound = null)
    {
        afterRound?.Invoke(this);
        if (IsOver)
        {
            return this;
        }

        var seeds = new Random(seed);
        Annealer[] annealers = [new(_instance, seeds.Next()), new(_instance, seeds.Next())];
        BranchAndBound[] trees = PlantTrees();
        double patience = Math.Max(0.2, _instance.Sites().Length / 25.0);
        for (long done = 0, improvedAt = 0; done < mostWork && !IsOver;)
        {
            // Searching comes first for as long as it keeps paying.
            long work = Math.Clamp(done / 2, FirstRoundWork, MostRoundWork);
            bool searching = done - improvedAt < patience * Math.Max(improvedAt, 4e6 * patience * _instance.Steps * _instance.Steps);
            Task<Solution?[]> other = Task.Run(() => Round(annealers[1], trees[1], work, searching));
            Solution?[] found = [.. Round(annealers[0], trees[0], work, searching), .. other.GetAwaiter().GetResult()];
            done += work;
            foreach (Solution solution in found.OfType<Solution>().Where(solution => solution.Cost(_instance) < Cost))
            {
                (Best, improvedAt) = (solution, done);
            }

            trees[0].ShareWith(trees[1]);
            Bound = Math.Min(Cost, Math.Max(Bound, trees.Min(tree => tree.Bound)));
            afterRound?.Invoke(this);
            if (!trees.Any(tree => tree.HasWork))
            {
                break;
            }
        }

        return this;
    }

    private BranchAndBound[] PlantTrees()
    {
        double unit = Cost / Math.Max(1, _instance.PeopleByStep().Skip(1).Sum());
        Surroundings[] origins = Surroundings.OfEveryOrigin(_instance, Best.LastOpen, _instance.MoveCost / unit);
        BranchAndBound[] trees = [new(_instance, new Relaxation(_instance, origins, unit)), new(_instance, new Relaxation(_instance, origins, unit))];
        trees[0].Add(new Branch([.. _instance.Earliest], [.. _instance.Latest], Bound, null));
        return trees;
    }

    private Solution?[] Round(Annealer annealer, BranchAndBound tree, long work, bool searching)
    {
        long before = tree.Work;
        Solution? proved = tree.Run(Cost, tree.IsAtRoot ? work : (long)(work * (searching ? LesserShare : 1 - LesserShare)), _deadline);
        return [proved, annealer.Run(proved ?? Best, work - (tree.Work - before), _deadline)];
    }
}
