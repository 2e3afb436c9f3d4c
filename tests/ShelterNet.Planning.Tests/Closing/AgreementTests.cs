using ShelterNet.Planning.Closing;

namespace ShelterNet.Planning.Tests.Closing;

/// <summary>The methods against the thesis's own models. SHELTERNET_CLOSING_CASES multiplies the number of cases.</summary>
public class AgreementTests
{
    private static readonly int Times = int.TryParse(Environment.GetEnvironmentVariable("SHELTERNET_CLOSING_CASES"), out int times) ? times : 1;

    [Fact]
    public void Escp_proves_the_optimum_of_the_literal_model_and_refuses_only_what_that_cannot_solve() =>
        Agree(60, seed => Case.Random(seed, 3 + (seed % 5), 1 + (seed % 4), 3 + (seed % 7 * 9)), given => Literal.Escp(given).Objective);

    [Fact]
    public void Escp_agrees_with_the_literal_model_under_pins_reserves_and_unknown_capacities() =>
        Agree(40, seed => Case.Random(seed, 7, 3, 20).WithDemands(seed), given => Literal.Escp(given).Objective);

    [Fact]
    public void Escp_agrees_with_the_model_that_has_variables_for_each_person() =>
        Agree(24, seed => Case.Random(seed, 4, 2 + (seed % 2), 2), Literal.Essp);

    [Fact]
    public void Nomove_and_binpack_reach_the_literal_optimum_with_the_other_cost_left_out()
    {
        foreach (Case given in Possible(15))
        {
            Case freeShelters = given with { Shelters = [.. given.Shelters.Select(shelter => shelter with { OperatingCost = 0 })] };
            Assert.Equal(Literal.Escp(freeShelters).Objective.Value, given.Plan(ClosingMethod.NoMove).Schedule.RelocationCost, 1e-4);
            Assert.Equal(Literal.Escp(given with { MoveCost = 0 }).Objective.Value, given.Plan(ClosingMethod.BinPack).Schedule.OperatingCost, 1e-4);
        }
    }

    [Fact]
    public void Seqflp_solves_its_first_step_as_if_there_were_no_other()
    {
        foreach (Case given in Possible(15).Select(given => given with { Pins = [] }))
        {
            Schedule schedule = given.Plan(ClosingMethod.SeqFlp).Schedule;
            double cost = given.Places.Where(place => schedule.LastOpenStep[place] >= 1).Sum(place => given.Shelters[place].OperatingCost.Value)
                + schedule.MovesAt(1).Sum(move => given.MoveCost * move.People * given.Metres[move.From, move.To] / 1000);

            Assert.Equal(Literal.Escp(given with { Stays = [.. given.Stays.Select(row => row[..2])] }).Objective.Value, cost, 1e-4);
        }
    }

    [Fact]
    public void A_baseline_s_bound_holds_for_the_true_objective_and_it_is_called_optimal_only_if_it_is()
    {
        foreach (Case given in Possible(15))
        {
            double optimum = Literal.Escp(given).Objective.Value;
            foreach (ClosingPlan plan in new[] { given.Plan(ClosingMethod.NoMove), given.Plan(ClosingMethod.BinPack) })
            {
                Assert.InRange(optimum, plan.LowerBound - 1e-4, plan.Schedule.Objective + 1e-4);
                Assert.True(!plan.IsOptimal || plan.Schedule.Objective < optimum + 1e-4);
            }
        }
    }

    [Fact]
    public void A_pin_costs_the_difference_between_the_literal_optima_with_and_without_it()
    {
        (Case Given, PinCost Cost)[] costs = [.. Possible(10).SelectMany(given => given.Plan().PinCosts.Select(cost => (given, cost)))];

        Assert.Contains(costs, priced => priced.Cost.Cost > 0);
        foreach ((Case given, PinCost cost) in costs)
        {
            Assert.True(cost.IsExact);
            Assert.Equal(Literal.Escp(given).Objective.Value - Literal.Escp(given with { Pins = [.. given.Pins.Except([cost.Pin])] }).Objective.Value, cost.Cost, 1e-3);
        }
    }

    private static IEnumerable<Case> Possible(int count) => Enumerable.Range(1000, int.MaxValue - 1000)
        .Select(seed => Case.Random(seed, 6, 3, 15).WithDemands(seed))
        .Where(given => Record.Exception(given.Problem) is not InputException)
        .Take(count * Times);

    private static void Agree(int count, Func<int, Case> draw, Func<Case, double?> oracle)
    {
        int solved = 0;
        for (int seed = 0; seed < count * Times; seed++)
        {
            Case given = draw(seed);
            if (oracle(given) is not { } optimum)
            {
                Assert.Contains("seats are missing", Assert.Throws<InputException>(() => given.Plan()).Message);
                continue;
            }

            ClosingPlan plan = given.Plan();
            Assert.True(plan.IsOptimal && Math.Abs(plan.Schedule.Objective - optimum) <= 1e-6 * (1 + optimum), $"Seed {seed}: {plan.Schedule.Objective} above {plan.LowerBound}, not {optimum}.");
            solved++;
        }

        Assert.InRange(solved, count * Times / 3, (count * Times) - 1);
    }
}
