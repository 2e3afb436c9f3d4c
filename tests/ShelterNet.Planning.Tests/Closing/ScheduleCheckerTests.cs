using ShelterNet.Planning.Closing;

namespace ShelterNet.Planning.Tests.Closing;

public class ScheduleCheckerTests
{
    private static readonly Case Town = Case.InLine((10, 5, [6, 6, 2]), (10, 7, [4, 4, 4]), (3, 1, [0, 0, 0]));
    private static readonly Schedule Good = new(ClosingMethod.Escp, [0, 2, 0], [new(1, 0, 1, 1, 4), new(1, 0, 1, 2, 2)], 14, 6);

    [Fact]
    public void A_right_schedule_passes() => Assert.Empty(ScheduleChecker.Faults(Town.Problem(), Good));

    [Fact]
    public void People_left_in_a_closed_shelter_are_found() => Finds("A is closed at step 2", Good with { Moves = [Good.Moves[0]] });

    [Fact]
    public void A_shelter_filled_past_its_seats_is_found() => Finds("C has too few seats", Good with { LastOpenStep = [0, 2, 1], Moves = [new(1, 0, 2, 1, 4), Good.Moves[1]] });

    [Fact]
    public void Seats_taken_from_the_reserve_are_found() => Finds("B has too few seats", Good, Town with { ReservePercent = 10 });

    [Fact]
    public void Moving_people_who_have_another_last_step_is_found() => Finds("not there", Good with { Moves = [new(1, 0, 1, 1, 6)] });

    [Fact]
    public void Moving_twice_in_one_step_is_found() => Finds("not there", Good with { Moves = [Good.Moves[0], new(1, 0, 2, 2, 2), new(1, 2, 1, 2, 2)] });

    [Fact]
    public void A_move_after_its_people_went_home_is_found() => Finds("cannot be made", Good with { Moves = [new(2, 0, 1, 1, 4)] });

    [Fact]
    public void A_broken_pin_is_found() => Finds("breaks its pin", Good, Town with { Pins = [new(0, PinKind.KeepOpenUntil, 1)] });

    [Fact]
    public void Wrong_costs_are_found()
    {
        Finds("operating cost is 14", Good with { OperatingCost = 7 });
        Finds("relocation cost is 6", Good with { RelocationCost = double.NaN });
    }

    private static void Finds(string fault, Schedule schedule, Case given = null) =>
        Assert.Contains(ScheduleChecker.Faults((given ?? Town).Problem(), schedule), found => found.Contains(fault, StringComparison.Ordinal));
}
