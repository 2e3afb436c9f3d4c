using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Links;

namespace ShelterNet.Terminal.Tests.Board;

public class WatchdogTests
{
    [Fact]
    public void The_watchdog_is_fed_only_while_counting_is_alive()
    {
        var watchdog = new Watchdog(hasNetwork: true);
        Assert.False(watchdog.ShouldFeed(0));

        watchdog.CountingRan(1000);
        watchdog.NetworkRan(5000);

        Assert.Equal((true, false), (watchdog.ShouldFeed(1100), watchdog.ShouldFeed(5000)));
    }

    [Theory]
    [InlineData(true, 9, 0, true)]
    [InlineData(true, 11, 0, false)]
    [InlineData(true, 11, 11, true)]
    [InlineData(false, 11, 0, true)]
    public void A_network_thread_that_hangs_for_ten_minutes_brings_a_reset_only_when_the_door_is_quiet(bool hasNetwork, int minute, int doorUsedMinute, bool fed)
    {
        var watchdog = new Watchdog(hasNetwork);
        watchdog.DoorUsed(doorUsedMinute * 60_000);
        watchdog.CountingRan(minute * 60_000);

        Assert.Equal(fed, watchdog.ShouldFeed(minute * 60_000));
    }

    [Fact]
    public void Each_reset_in_the_middle_of_a_dial_keeps_the_terminal_off_the_network_for_longer_until_a_dial_returns()
    {
        var flash = new MemoryFlash();
        var holdMinutes = new List<int>();
        for (var start = 0; start < 8; start++)
        {
            var guard = new DialGuard(flash);
            holdMinutes.Add(Enumerable.Range(0, 99).First(minute => guard.MayDial(minute * 60_000)));
            guard.Dialling();
            for (var dial = 0; start == 6 && dial < 100; dial++)
            {
                guard.Returned();
                guard.Dialling();
            }
        }

        Assert.Equal([0, 2, 4, 8, 16, 16, 16, 0], holdMinutes);
        Assert.Equal(7 + 8, flash.Writes);
    }

    [Fact]
    public void Edges_that_queued_up_while_the_interpreter_was_held_are_counted_as_if_on_time()
    {
        var bench = new Bench();
        var clock = new EdgeClock();
        for (var edge = 0; edge < 4 * 30; edge++)
        {
            var edgeMs = 777_000 + 250L * edge;
            bench.Core.SetBeams(edge % 4 < 2, edge % 4 is 1 or 2, clock.UptimeOf(edgeMs, uptimeMs: edge == 0 ? 10 : 31_000));
        }

        Assert.Equal((30, ShelterNet.Protocol.Reports.Faults.None), (bench.Core.Occupancy, bench.Core.FaultsAt(31_000)));
    }
}
