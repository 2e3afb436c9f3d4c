using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using static ShelterNet.Terminal.Tests.Bench;

namespace ShelterNet.Terminal.Tests;

public class FollowingThePlanTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void With_no_plan_everyone_comes_in() => Assert.Equal([0, 0, 0], _bench.Arrive(3));

    [Fact]
    public void Arrivals_take_the_blocks_in_order_then_the_fallbacks_then_ask_the_staff()
    {
        _bench.Give(Send(7, 2), ComeIn(1), Send(8, 1), Send(7, 3, reserved: false));

        Assert.Equal([7, 7, 0, 8], _bench.Arrive(4));
        Assert.False(_bench.Sign.Instruction.Reserved);
        Assert.Equal([7, -1], _bench.Arrive(2));
        var totals = _bench.Report().Totals;
        Assert.Equal((1, 4, 3), (totals.In, totals.SentOn, totals.TotalFor(7)));
    }

    [Fact]
    public void A_plan_that_comes_late_or_twice_promises_no_more_than_it_says()
    {
        _bench.Give(Send(7, 3), ComeIn(9));
        _bench.Arrive(2);
        var late = _bench.Give(Send(7, 4), ComeIn(9));
        _bench.Arrive();
        _bench.Core.Receive(late.Encode(), _bench.NowMs);

        Assert.Equal([7, 0], _bench.Arrive(2));
    }

    [Fact]
    public void An_older_plan_or_one_for_another_series_is_ignored_and_a_higher_epoch_wins()
    {
        var old = _bench.Give(Send(7, 5));
        _bench.Give(Send(8, 5));
        _bench.Core.Receive(old.Encode(), 0);
        _bench.Core.Receive(new Plan { Series = Series + 1, Version = new(9, 9), Blocks = [Send(6, 5)] }.Encode(), 0);
        Assert.Equal(8, _bench.Arrive());

        _bench.Core.Receive(new Plan { Series = Series, Version = new(2, 1), Blocks = [Send(9, 5)] }.Encode(), 0);
        Assert.Equal(9, _bench.Arrive());
    }

    [Fact]
    public void Someone_who_steps_out_and_comes_back_does_not_use_up_the_plan()
    {
        _bench.Give(ComeIn(3), Send(7, 5));
        _bench.Arrive(2);
        _bench.WalkOut();
        _bench.WalkIn();

        Assert.Equal([0, 7], _bench.Arrive(2));
    }

    [Fact]
    public void A_party_goes_together_and_the_seats_it_passed_over_stay_on_offer()
    {
        _bench.Give(ComeIn(2), Send(7, 3), Send(8, 9));
        _bench.Core.SetPartySize(4);

        Assert.Equal(8, _bench.Arrive());
        Assert.Equal(4, _bench.Report().Totals.TotalFor(8));
        Assert.Equal([0, 0, 7], _bench.Arrive(3));
    }

    [Fact]
    public void Undo_takes_back_presses_one_by_one_and_returns_their_seats()
    {
        _bench.Give(Send(7, 1), ComeIn(9));
        _bench.Core.SendOn(0);
        _bench.Core.SetPartySize(3);
        _bench.Core.Admit(0);
        _bench.Core.Leave(0);

        int[] occupancies = [.. Enumerable.Range(0, 3).Select(_ => _bench.Core.Undo(0) ? _bench.Core.Occupancy : -1)];

        Assert.Equal([3, 0, 0], occupancies);
        Assert.False(_bench.Core.Undo(0));
        Assert.Equal(7, _bench.Sign.Instruction.To);
    }

    [Fact]
    public void A_party_admitted_by_button_is_not_counted_again_by_the_beams()
    {
        _bench.Core.SetPartySize(3);
        _bench.Core.Admit(0);
        _bench.WalkIn(4);

        Assert.Equal(4, _bench.Core.Occupancy);
    }

    [Fact]
    public void Staff_outrank_the_plan_and_the_citys_admit_everyone_outranks_a_full_mark()
    {
        _bench.Give(ComeIn(9), Send(7, 5));
        _bench.Core.SetMode(Mode.Full, 0);
        Assert.Equal(7, _bench.Arrive());

        _bench.Give(new Plan { Door = DoorState.AdmitAll, Blocks = [Send(7, 5)] });
        Assert.Equal(0, _bench.Arrive());

        _bench.Give(Send(7, 5));
        _bench.Core.SetMode(Mode.AdmitAll, _bench.NowMs);
        Assert.Equal(0, _bench.Arrive());
    }

    [Fact]
    public void A_mode_order_applies_once_and_not_at_all_if_staff_have_chosen_since()
    {
        _bench.Give(new Plan { ModeOrder = new(Mode.Full, 0) });
        Assert.Equal(Mode.Full, _bench.Core.Mode);

        _bench.Core.SetMode(Mode.AdmitAll, 0);
        _bench.Give(new Plan { ModeOrder = new(Mode.FollowPlan, 1) });
        Assert.Equal(Mode.AdmitAll, _bench.Core.Mode);
    }

    [Fact]
    public void A_recount_at_the_door_changes_how_many_more_may_come_in()
    {
        _bench.Give(ComeIn(10), Send(7, 5));
        _bench.Arrive(3);
        _bench.Core.Recount(9, _bench.NowMs);

        Assert.Equal([0, 7], _bench.Arrive(2));
    }

    [Fact]
    public void A_recount_order_delivered_again_after_a_restart_keeps_the_arrivals_since()
    {
        var order = _bench.Give(new Plan { RecountOccupancy = 80, RecountInside = 0, Blocks = [ComeIn(100)] });
        _bench.Arrive(10);
        _bench.CutPower();
        _bench.Core.Receive(order.Encode(), 0);

        Assert.Equal(90, _bench.Core.Occupancy);
    }

    [Fact]
    public void A_message_that_cannot_be_read_changes_nothing_and_is_reported()
    {
        var plan = _bench.Give(Send(7, 5));

        Assert.Contains("before 'end'", _bench.Core.Receive(new Plan { Series = Series, Version = new(5, 5) }.Encode()[..^5], 0));
        Assert.Equal(7, _bench.Sign.Instruction.To);
        var report = _bench.Report();
        Assert.Equal((Faults.BadPlan, plan.Version.Number), (report.Faults, report.PlanVersion.Number));
    }

    [Fact]
    public void Starting_afresh_empties_the_shelter_and_goes_back_to_the_standing_plan()
    {
        var bench = new Bench(new Plan { Blocks = [Send(PlanBlock.Here, 2, reserved: false), Send(4, 9, reserved: false)] });
        bench.Give(ComeIn(1), Send(7, 5));
        bench.Arrive(2);
        bench.Core.StartAfresh(entropy: 500, bench.NowMs);

        Assert.Equal([0, 0, 4], bench.Arrive(3));
        Assert.Equal(500, bench.Report().Series);
    }
}
