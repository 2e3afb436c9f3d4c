using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Plans;

public class SeatTests
{
    [Theory]
    [InlineData("mindr-f", new[] { 3, 3, 2, 0, 0 })]
    [InlineData("mindr-n", new[] { 0, 0, 2, 3, 3 })]
    public void Signs_carry_out_the_thesiss_blocks_in_its_order(string method, int[] expected)
    {
        using var town = Forecast(method, [2, 1, 9], ("A", 5));

        Assert.Equal(expected, town["A"].Arrive(5));
    }

    [Fact]
    public void A_silent_terminals_seats_go_to_nobody_else_until_the_operator_releases_them()
    {
        using var town = Forecast("mindr-f", [5, 10, 5], ("A", 15));
        Assert.Equal(10, Promised(town["A"], to: 2));

        town["A"].Online = false;
        town.Office.Desk.SetForecast(new Dictionary<string, int> { ["C"] = 15 });
        town.Settle(200);
        Assert.Equal(0, Promised(town["C"], to: 2));

        town.Office.Desk.Release("A-1");
        town.Settle();
        Assert.Equal(10, Promised(town["C"], to: 2));
    }

    [Fact]
    public void A_seat_moves_to_another_door_only_once_the_first_has_reported_a_plan_without_it()
    {
        using var town = Forecast("mindr-f", [5, 10, 5], ("A", 15));
        town["A"].CanHear = false;
        town.Office.Desk.SetForecast(new Dictionary<string, int> { ["C"] = 15 });
        town.Settle(40);
        Assert.Equal((10, 0), (Promised(town["A"], to: 2), Promised(town["C"], to: 2)));

        town["A"].CanHear = true;
        town.Settle();
        Assert.Equal((0, 10), (Promised(town["A"], to: 2), Promised(town["C"], to: 2)));
    }

    [Fact]
    public void A_released_door_that_comes_back_is_not_given_again_the_seats_that_went_to_another()
    {
        using var town = new Town(40, 500);
        var side = town.AddDoor("A");
        town.Settle();
        side.Online = false;
        town.Settle(100);
        town.Office.Desk.Release(side.Id);
        town.Settle();
        town["A"].CanHear = false;

        side.Online = true;
        town.Settle();

        Assert.Equal((40, 0), (Promised(town["A"], PlanBlock.Here), Promised(side, PlanBlock.Here)));
    }

    [Fact]
    public void A_plan_that_was_lost_is_sent_again_when_a_later_report_does_not_name_it()
    {
        using var town = new Town(5, 10);
        town.Office.Desk.Close("A");
        var lost = town.Office.Plan().Single(plan => plan.Terminal == "A-1").Plan;

        town.Office.Clock.NowMs += 30_000;
        town.Office.Receive(town["A"].TakeReport());

        Assert.Equal(lost, town.Office.Plan().Single(plan => plan.Terminal == "A-1").Plan);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    public void People_on_their_way_keep_their_seats_through_restarts_even_if_the_clock_jumps(int hours)
    {
        using var town = Forecast("mindr-f", [5, 10, 5], ("A", 15));
        town["A"].Arrive(7);
        town.Settle();
        town.Office.Clock.WallError = TimeSpan.FromHours(hours);
        town.Office.Restart();
        town.Office.Restart();
        town.Office.Desk.SetForecast(new Dictionary<string, int> { ["C"] = 15 });
        town.Settle(40);

        Assert.Equal(3, Promised(town["C"], to: 2));
    }

    [Fact]
    public void Two_doors_share_their_shelters_seats_and_the_busier_gets_more()
    {
        using var town = new Town(100, 500);
        var side = town.AddDoor("A");
        town.Settle();
        town["A"].Admit(30);
        side.Admit(10);
        town.Settle(30);

        Assert.Equal(60, Promised(town["A"], PlanBlock.Here) + Promised(side, PlanBlock.Here));
        Assert.InRange(Promised(side, PlanBlock.Here), 10, 20);
    }

    [Fact]
    public void A_plan_issued_while_a_terminal_is_offline_reaches_it_after_the_coordinator_restarts()
    {
        using var town = new Town(10, 10);
        town["A"].Online = false;
        town.Office.Desk.MarkFull("A", true);
        town.Settle();
        town.Office.Restart();

        town["A"].Core.Receive(town.Office.NewestPlanOf("A-1")!, town["A"].UptimeMs);

        Assert.Equal(2, town["A"].Sign.Instruction.To);
    }

    [Fact]
    public void After_a_restore_counts_catch_up_new_plans_are_accepted_and_an_unheard_terminal_stops_new_promises()
    {
        using var town = Forecast("mindr-f", [5, 10, 5]);
        var backup = town.Office.Backup();
        town.Office.Restart();
        town.Office.Desk.SetForecast(new Dictionary<string, int> { ["A"] = 15 });
        town["C"].Admit(2);
        town.Settle();
        town["A"].Online = false;

        town.Office.Restore(backup);
        town.Office.Desk.SetForecast(new Dictionary<string, int> { ["C"] = 15 });
        town.Settle(40);
        Assert.Equal((2, null), (town.OccupancyOf("C"), town.OccupancyOf("A")));
        Assert.Equal((10, 0), (Promised(town["A"], to: 2), Promised(town["C"], to: 2)));

        town["A"].Online = true;
        town.Settle();
        Assert.Equal((0, 10), (Promised(town["A"], to: 2), Promised(town["C"], to: 2)));
    }

    [Fact]
    public void With_more_people_than_seats_everyone_is_still_taken_in_and_the_missing_seats_are_named()
    {
        using var town = Forecast("mindr-f", [10, 30], ("A", 50), ("B", 30));

        var sent = town["A"].Arrive(50);

        Assert.Equal(40, town.Office.Outlook.SeatsMissing);
        Assert.Equal((20, 30), (sent.Count(to => to == 0), sent.Count(to => to == 2)));
    }

    [Fact]
    public void Nobody_is_sent_to_a_shelter_that_is_silent_hidden_marked_full_at_its_door_or_of_unknown_capacity()
    {
        using var town = new Town(5, 50, 50, 50, null, 50);
        town["B"].PowerOff();
        town.Office.Desk.SetHidden("C", true);
        town["D"].Core.SetMode(Mode.Full, town["D"].UptimeMs);
        town["A"].Admit(5);
        town.Settle(100);

        Assert.Equal([6], town["A"].InFlash.Blocks.Select(block => block.To).Where(to => to != PlanBlock.Here).Distinct());
        Assert.All(town["E"].Arrive(60), to => Assert.Equal(0, to));
    }

    private static int Promised(Device door, int to) =>
        door.InFlash.Blocks.Where(block => block.Reserved && block.To == to).Select(block => block.Until - door.InFlash.Totals.TotalFor(to)).Append(0).Max();

    private static Town Forecast(string method, int?[] capacities, params (string Shelter, int People)[] expected)
    {
        var town = new Town(capacities);
        town.Office.Desk.SetMethod(PlanMethods.Parse(method));
        town.Office.Desk.SetForecast(expected.ToDictionary());
        town.Settle();
        return town;
    }
}
