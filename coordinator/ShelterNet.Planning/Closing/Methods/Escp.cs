using ShelterNet.Planning.Closing.Bounding;
using ShelterNet.Planning.Closing.Routing;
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

    // Past this many sites times steps, annealing takes one region at a time.
    private const int MostAnnealedWhole = 1_000;

    private readonly Instance _instance;
    private readonly Deadline _deadline;

    /// <param name="known">Feasible solutions to start from; at least one.</param>
    /// <param name="floor">A lower bound that is known already.</param>
    public Escp(Instance instance, IEnumerable<Solution> known, double floor, Deadline deadline)
    {
        (_instance, _deadline) = (instance, deadline);
        Best = known.Concat(Greedy.Solutions(instance, deadline)).MinBy(solution => solution.Cost(instance))!;
        Bound = Math.Min(Math.Max(floor, instance.OperatingCost(instance.Earliest)), Cost);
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

        var random = new Random(seed);
        int sites = _instance.Sites().Length;
        Annealer[]? annealers = sites * _instance.Steps > MostAnnealedWhole ? null : [new(_instance, random.Next()), new(_instance, random.Next())];
        BranchAndBound[] trees = PlantTrees();
        double patience = Math.Max(0.2, sites / 25.0);
        for (long done = 0, improvedAt = 0; done < mostWork && !IsOver && trees.Any(tree => tree.HasWork);)
        {
            // Searching comes first for as long as it keeps paying.
            long work = Math.Clamp(done / 2, annealers is null ? Math.Min(mostWork / 8, MostRoundWork) : FirstRoundWork, MostRoundWork);
            bool searching = done - improvedAt < patience * Math.Max(improvedAt, 4e6 * patience * _instance.Steps * _instance.Steps);
            double before = Cost, proving = searching ? LesserShare : 1 - LesserShare;
            IEnumerable<Solution?> found = annealers is null ? RoundByRegions(trees, work, proving, random)
                : Round(trees, work, proving, (thread, left) => annealers[thread].Run(Best, left, _deadline));
            Best = found.OfType<Solution>().Prepend(Best).MinBy(solution => solution.Cost(_instance))!;
            done += work;
            improvedAt = Cost < before ? done : improvedAt;
            trees[0].ShareWith(trees[1]);
            Bound = Math.Min(Cost, Math.Max(Bound, trees.Min(tree => tree.Bound)));
            afterRound?.Invoke(this);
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

    private Solution?[] RoundByRegions(BranchAndBound[] trees, long work, double proving, Random random)
    {
        Flow[] flows = Best.Flows(_instance);
        Region first = Draw(), second = Draw();
        for (int tries = 0; tries < 4 && second.Overlaps(first); tries++)
        {
            second = Draw();
        }

        int seed = random.Next();
        Solution?[] found = Round(trees, work, proving, (thread, left) => (thread == 0 ? first : second).Improve(seed, left, _deadline));
        return [.. found, Region.Combine(first, second)];

        Region Draw() => new(_instance, Best.LastOpen, flows, random);
    }

    // The root's bound is the first worth having, so its thread does nothing else until it is done.
    private Solution?[] Round(BranchAndBound[] trees, long work, double proving, Func<int, long, Solution?> search)
    {
        Task<Solution?[]> other = Task.Run(() => Turn(1));
        return [.. Turn(0), .. other.GetAwaiter().GetResult()];

        Solution?[] Turn(int thread)
        {
            (Solution? proved, long used) = trees[thread].Run(Cost, trees[thread].IsAtRoot ? work : (long)(work * proving), _deadline);
            return [proved, used < work ? search(thread, work - used) : null];
        }
    }
}
