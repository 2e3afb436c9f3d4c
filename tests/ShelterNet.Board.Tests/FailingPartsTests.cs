using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

public sealed class FailingPartsTests : IDisposable
{
    private readonly Circuit _board = Boards.Off();

    public void Dispose() => _board.Dispose();

    [Fact]
    public void The_sign_never_blanks_or_changes_brightness_while_it_says_the_same()
    {
        var comeIn = _board.Started().Sign.Columns;
        var seen = new HashSet<string>();
        _board.Sign.Latched += _ =>
            seen.Add($"{Onlooker.Picture(_board.Sign.Columns)} {string.Join(' ', _board.Sign.Brightnesses)}");

        _board.Run(200_000);

        Assert.Equal($"{Onlooker.Picture(comeIn)} 2", Assert.Single(seen));
    }

    [Fact]
    public void A_chip_upset_by_noise_is_right_again_within_a_minute()
    {
        var comeIn = _board.Started().Sign.Columns;

        _board.Sign.Upset(chip: 30);

        Assert.NotEqual(comeIn, _board.Sign.Columns);
        _board.WatchFor(comeIn, withinMs: 60_000);
        _board.Until(() => _board.Sign.Brightnesses is [2], withinMs: 100);
    }

    [Theory]
    [InlineData("bus")]
    [InlineData("flash")]
    public void A_part_that_hangs_brings_a_reset_within_a_minute_and_the_saved_count_stands(string part)
    {
        _board.Started().Walk(People.In, 3);
        _board.Sign.TransferMs = part == "bus" ? Interpreter.Forever : 2;
        _board.Flash.WriteMs = part == "flash" ? Interpreter.Forever : 10;
        _board.Type("D");

        _board.Until(() => _board.WatchdogResets == 1, withinMs: 60_000);
        (_board.Sign.TransferMs, _board.Flash.WriteMs) = (2, 10);

        _board.Until(() => _board.Sign.Columns.SequenceEqual(Onlooker.Page(Phrase.KeepOldCount, "3")), 70_000);
    }

    [Fact]
    public void A_network_thread_that_hangs_brings_a_reset_only_once_the_door_is_quiet()
    {
        _board.Network.RoundTripMs = Interpreter.Forever;
        _board.Started().Walk(People.In, 30, stepMs: 7000);
        Assert.Equal((30, 0), (_board.SavedCount(), _board.WatchdogResets));

        _board.Until(() => _board.WatchdogResets == 1, withinMs: 125_000);
    }

    [Fact]
    public void A_beam_whose_last_edge_was_lost_to_a_full_queue_is_put_right()
    {
        _board.Started().Flash.WriteMs = 3000;
        _board.Walk(People.In);
        _board.Walk("A -", 63, stepMs: 5);
        _board.Walk("B AB A -", 1, stepMs: 5);
        _board.Flash.WriteMs = 10;

        _board.Run(70_000);

        Assert.False(_board.IsLit(Lamps.Fault));
        _board.Walk(People.In);
        Assert.Equal(2, _board.SavedCount());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_gauge_that_is_missing_or_stuck_is_seldom_tried_and_raises_no_alarm(bool stuck)
    {
        (_board.Battery.Fitted, _board.Battery.BusStuck) = (stuck, stuck);

        _board.Started().Walk(People.In, 2);
        _board.Run(590_000);

        Assert.Equal((1, 2, 0), (_board.Battery.Transfers, _board.SavedCount(), _board.WatchdogResets));
        Assert.False(_board.IsLit(Lamps.Fault));
    }

    [Fact]
    public void The_self_test_does_not_pass_a_flat_battery()
    {
        _board.Battery.Millivolts = 12_400;

        _board.PowerOn();

        _board.WatchFor(Phrase.BatteryLow);
    }
}
