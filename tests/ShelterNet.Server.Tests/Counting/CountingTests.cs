using ShelterNet.Server.Rules.Signs;
using ShelterNet.Server.State;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Counting;

public sealed class CountingTests : IDisposable
{
    private readonly Town _town = new(2000, 300);

    public void Dispose() => _town.Dispose();

    [Fact]
    public void Reports_sent_again_out_of_order_leave_the_total_unchanged()
    {
        var reports = Enumerable.Range(0, 5).Select(_ =>
        {
            _town["A"].Admit(3);
            return _town["A"].TakeReport()!;
        }).ToArray();

        _town.Office.Receive(reports[4], reports[1], reports[4], reports[0], reports[3], reports[2]);

        Assert.Equal(15, _town.OccupancyOf("A"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_count_of_120_then_a_power_cut_or_a_blank_replacement_then_5_more_is_125(bool replaced)
    {
        _town["A"].Admit(120);
        _town.Settle();
        (replaced ? (Action)_town["A"].ReplaceWithBlank : _town["A"].PowerOn)();
        _town["A"].Admit(5);
        _town.Settle();

        Assert.Equal((125, 125), (_town.OccupancyOf("A"), _town["A"].Core.Occupancy));
    }

    [Fact]
    public void After_three_days_of_missed_entries_the_count_is_not_negative_and_a_recount_outlasts_a_late_report()
    {
        var door = _town["A"];
        for (var day = 0; day < 3; day++)
        {
            door.Admit(93);
            for (var i = 0; i < 100; i++)
            {
                door.Leave();
            }

            _town.Office.Clock.NowMs += 86_400_000;
            _town.Settle();
        }

        Assert.Equal(0, _town.OccupancyOf("A"));
        door.Admit();
        var late = door.TakeReport()!;
        door.Core.Recount(40, door.NextSecond());
        _town.Settle();
        _town.Office.Receive(late);

        Assert.Equal(40, _town.OccupancyOf("A"));
    }

    [Fact]
    public void An_operators_recount_of_80_then_10_arrivals_then_a_reboot_and_the_order_again_is_90()
    {
        _town["A"].Admit(7);
        _town.Settle();
        _town.Office.Desk.Recount("A", 80);
        _town.Settle();
        var order = _town.Office.NewestPlanOf("A-1")!;
        _town["A"].Admit(10);
        _town["A"].PowerOn();
        _town["A"].Core.Receive(order, 0);
        _town.Settle();

        Assert.Equal((90, 90), (_town.OccupancyOf("A"), _town["A"].Core.Occupancy));
    }

    [Fact]
    public void A_head_count_phoned_in_while_the_terminal_counts_offline_is_not_counted_twice()
    {
        _town["A"].Admit(50);
        _town.Settle();
        _town["A"].Online = false;
        _town["A"].Admit(30);
        _town.Settle(100);
        _town.Office.Desk.Recount("A", 80);
        Assert.Equal(80, _town.OccupancyOf("A"));

        _town["A"].Admit(10);
        _town["A"].Online = true;
        _town.Settle();

        // The 40 could as well all have come after a head count that found 30 whom the beams had missed.
        Assert.Equal((90, null), (_town.Office.RecordOf("A").Occupancy, _town.OccupancyOf("A")));
        Assert.True(_town.Office.AdvisesRecount("A"));
    }

    [Fact]
    public void A_recount_made_offline_at_one_door_keeps_whoever_came_in_by_the_other_since()
    {
        var side = _town.AddDoor("A");
        side.Admit(20);
        _town.Settle();
        _town["A"].Online = false;
        _town["A"].Core.Recount(25, _town["A"].UptimeMs);
        _town.Settle(10);
        side.Admit(100);
        _town.Settle(10);
        _town["A"].Online = true;
        _town.Settle();

        Assert.Equal(125, _town.OccupancyOf("A"));
    }

    [Fact]
    public void A_terminal_that_died_is_unknown_with_its_age_after_the_coordinator_restarts()
    {
        _town["A"].Admit(5);
        _town.Settle(2);
        _town["A"].PowerOff();
        _town.Office.Clock.NowMs += 600_000;
        _town.Office.Restart();

        var (state, nowMs) = (_town.Office.StateOf("A"), _town.Office.City.Now.Ms);
        Assert.Equal((ShelterStatus.Unknown, null, null), (state.Status, state.Occupancy, state.Crowding));
        Assert.Equal(600_000, nowMs - state.UpdatedAtMs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reports_and_plans_are_still_accepted_after_the_clock_jumps_to_2042_and_back(bool restarting)
    {
        foreach (var years in new[] { 16, 0 })
        {
            _town.Office.Clock.WallError = TimeSpan.FromDays(365 * years);
            if (restarting)
            {
                _town.Office.Restart();
            }

            _town["A"].Admit(4);
            _town.Office.Desk.MarkFull("A", years > 0);
            _town.Settle(40);
            Assert.Equal(years > 0 ? 2 : 0, _town["A"].Sign.Instruction.To);
        }

        Assert.Equal(8, _town.OccupancyOf("A"));
    }

    [Fact]
    public void No_figure_is_fresh_after_a_restart_with_the_clock_set_back()
    {
        _town.Office.Clock.NowMs += 600_000;
        _town.Office.Clock.WallError = TimeSpan.FromDays(-1);

        _town.Office.Restart();

        Assert.Null(_town.OccupancyOf("A"));
    }

    [Fact]
    public void An_absurd_count_is_flagged_and_not_planned_on_until_a_recount()
    {
        _town["B"].Admit(5);
        _town.Settle();
        var absurd = Protocol.Reports.Report.Parse(_town["B"].InFlash.Encode());
        (absurd.Totals.In, absurd.UptimeSeconds) = (5_000_000, 2_000_000_000);
        _town.Office.Receive(absurd.Encode());
        _town.Office.Desk.MarkFull("A", true);
        _town.Settle();

        Assert.Equal(CountDoubt.Absurd, _town.Office.RecordOf("B").Count.Doubt);
        Assert.Equal((5, null), (_town.Office.RecordOf("B").Occupancy, _town.OccupancyOf("B")));
        Assert.DoesNotContain(_town["A"].InFlash.Blocks, block => block.To == 2);

        _town.Office.Desk.Recount("B", 6);
        Assert.Equal(6, _town.OccupancyOf("B"));
    }

    [Fact]
    public void People_reported_by_a_terminal_with_failing_flash_are_kept_when_it_loses_them()
    {
        _town["A"].Admit(10);
        _town["A"].FlashIsBroken = true;
        _town["A"].Admit(20);
        _town.Settle();
        _town["A"].FlashIsBroken = false;
        _town["A"].PowerOn();
        _town.Settle();
        _town["A"].Admit(3);
        _town.Settle();

        Assert.Equal((33, CountDoubt.RecountAdvised), (_town.OccupancyOf("A"), _town.Office.RecordOf("A").Count.Doubt));
    }
}
