using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Closing.Bounding;
using ShelterNet.Planning.Closing.Methods;
using ShelterNet.Planning.Closing.Routing;
using ShelterNet.Planning.Closing.Search;

namespace ShelterNet.Planning.Tests.Closing;

public class SolverPartsTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_move_program_and_the_screen_follow_the_literal_program_from_one_schedule_to_the_next(int seed)
    {
        Case given = Case.Random(seed, 14, 4, 60) with { MoveCost = 1 };
        Instance instance = given.Problem().Instance;
        var (program, screen, neighbours) = (new MoveProgram(instance), new Screen(instance), new Neighbours(instance, new Random(seed)));
        int[] present = [.. instance.Latest];
        program.Solve(present, Deadline.Never);
        for (int solved = 0; solved < 25;)
        {
            int[] next = [.. present];
            if (!neighbours.Change(next))
            {
                continue;
            }

            double? km = Literal.Escp(given, lastOpen: next).Objective - instance.OperatingCost(next);
            Assert.True(km is null || screen.KmBound(present, program.Prices, next, km.Value + 1) <= km + 1e-6);
            double found = program.Solve(present = next, Deadline.Never);
            Assert.Equal((km is not null, km is null), (program.Succeeded, program.IsInfeasible));
            if (km is not null)
            {
                Assert.Equal(km.Value, found, 1e-5);
                solved++;
            }
        }
    }

    [Fact]
    public void Flows_split_between_routes_are_rounded_to_whole_people_who_fit()
    {
        Case[] cases = [.. Enumerable.Range(0, 60).Select(seed => Case.Random(seed, 25, 5, 40)).Where(given => Record.Exception(given.Problem) is null)];
        int fractional = 0;
        foreach (ClosingProblem problem in cases.Select(given => given.Problem()))
        {
            Instance instance = problem.Instance;
            var program = new MoveProgram(instance);
            int[] lastOpen = Greedy.Solutions(instance with { MoveCost = 0 }, Deadline.Never).FirstOrDefault()?.LastOpen ?? instance.Latest;
            double km = program.Solve(lastOpen, Deadline.Never);
            Solution whole = WholePeople.Round(instance, lastOpen, program.Flows(), Deadline.Never);
            fractional += program.Flows().Any(flow => Math.Abs(flow.People - Math.Round(flow.People)) > 0.1) ? 1 : 0;

            Assert.Empty(Faults(problem, whole));
            Assert.InRange(whole.PersonKm, km - 1e-6, km * 1.05);
            Assert.Equal(whole.Moves, Solution.Of(instance, whole.Flows(instance)).Moves);
        }

        Assert.True(fractional >= 5, $"Only {fractional} cases were fractional.");
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_relaxation_stays_below_a_schedule_s_cost_even_where_people_go_beyond_the_sites_that_it_follows(int seed)
    {
        Instance instance = (Case.Random(seed, 70, 3, 30) with { MoveCost = 3 }).Problem().Instance;
        Solution solution = Greedy.Solutions(instance, Deadline.Never).First();
        double cost = instance.Cost(solution.LastOpen, new MoveProgram(instance).Solve(solution.LastOpen, Deadline.Never));
        var branch = new Branch(solution.LastOpen, solution.LastOpen, 0, null);

        // Told that everything stays open, it follows each group through only the few nearest sites.
        var relaxation = new Relaxation(instance, Surroundings.OfEveryOrigin(instance, instance.Latest, instance.MoveCost), unit: 1);
        double bound = Enumerable.Range(0, 20).Max(window => relaxation.Improve(branch, Math.Pow(0.8, window), Deadline.Never));

        Assert.InRange(bound, instance.OperatingCost(solution.LastOpen), cost);
    }

    [Fact]
    public void No_cut_excludes_a_set_of_shelters_that_has_enough_seats()
    {
        foreach (Case given in Enumerable.Range(0, 40).Select(seed => Case.Random(3 * seed, 8, 2, 50)).Where(given => Record.Exception(given.Problem) is null))
        {
            foreach (SeatCut cut in SeatCut.For(given.Problem().Instance))
            {
                double least = Enumerable.Range(0, 1 << 8).Select(set => given.Places.Where(place => ((set >> place) & 1) == 1).ToArray())
                    .Where(open => open.Sum(place => given.Shelters[place].Capacity) >= given.Stays.Sum(row => row[cut.Step]))
                    .Min(open => open.Sum(place => cut.Weights[place]));

                Assert.True(least >= cut.Needed - 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void A_large_city_is_improved_region_by_region_and_the_same_way_each_time(int seed)
    {
        ClosingProblem problem = (Case.Random(seed, 330, 4, 40) with { MoveCost = 30 }).WithDemands(seed).Problem();
        Escp Start() => new(problem.Instance, [Greedy.Feasible(problem.Instance)], 0, Deadline.Never);

        Escp improved = Start().Improve(seed, mostWork: 40_000_000);

        Assert.Empty(Faults(problem, improved.Best));
        Assert.True(improved.Cost < Start().Cost);
        Assert.Equal(improved.Best.Moves, Start().Improve(seed, mostWork: 40_000_000).Best.Moves);
    }

    private static IEnumerable<string> Faults(ClosingProblem problem, Solution solution) => ScheduleChecker.Faults(
        problem, new Schedule(ClosingMethod.Escp, solution.LastOpen, solution.Moves, problem.Instance.OperatingCost(solution.LastOpen), problem.MoveCost * solution.PersonKm));
}
