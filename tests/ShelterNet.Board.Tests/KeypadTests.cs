using ShelterNet.Board.Bench;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

public sealed class KeypadTests : IDisposable
{
    private readonly Circuit _board = Boards.Off();

    public void Dispose() => _board.Dispose();

    [Theory]
    [InlineData(2, 10)]
    [InlineData(40, 10)]
    [InlineData(2, 40)]
    public void No_press_of_60_ms_is_lost_while_the_board_draws_and_saves(int transferMs, int writeMs)
    {
        var random = new Random(1);
        (_board.Sign.TransferMs, _board.Flash.WriteMs) = (transferMs, writeMs);
        _board.Started();
        for (var round = 0; round < 40; round++)
        {
            var heads = random.Next(100, 1000);
            _board.WalkMeanwhile(People.In, stepMs: 60);
            _board.Run(random.Next(400));

            foreach (var key in $"A{heads}#")
            {
                _board.Type($"{key}", downMs: 60, upMs: random.Next(80, 200));
            }

            _board.Run(3000);
            Assert.Equal(heads, _board.SavedCount());
        }
    }

    [Fact]
    public void An_idle_terminal_seldom_reads_a_pin_since_each_read_allocates_on_nanoCLR()
    {
        _board.Started().Type("#");
        var reads = _board.Wiring.Reads;

        _board.Run(120_000);

        Assert.InRange(_board.Wiring.Reads - reads, 0, 14);
    }

    [Fact]
    public void Keys_that_overlap_are_each_taken_once_even_in_one_column()
    {
        _board.Started().Type("A");
        foreach (var (key, index) in "25802".Select((key, index) => (key, index)))
        {
            _board.Clock.After(100 * index, () => _board.Wiring.SetKey(key, down: true));
            _board.Clock.After((100 * index) + 150, () => _board.Wiring.SetKey(key, down: false));
        }

        _board.Run(800);
        _board.Type("#");

        Assert.Equal(25_802, _board.SavedCount());
    }

    [Fact]
    public void Slow_flash_loses_no_digit_because_counts_wait_until_the_number_is_typed()
    {
        _board.Started().Flash.WriteMs = 400;
        _board.Type("A");
        _board.WalkMeanwhile(People.In, 3, stepMs: 100);

        _board.Type("12345#", downMs: 60, upMs: 200);

        _board.WatchFor(Phrase.Inside, "12345");
    }

    [Fact]
    public void Typing_without_end_holds_a_count_back_from_flash_for_ten_seconds_at_most()
    {
        _board.Started().Type("A");
        _board.WalkMeanwhile(People.In);

        _board.Type(new string('1', 26));

        Assert.Equal(1, _board.SavedCount());
    }

    [Fact]
    public void A_press_that_falls_wholly_within_a_stall_spoils_no_head_count_and_staff_are_told()
    {
        _board.Started().Type("A50#A1");

        // The gauge's bus sticks, and its next reading stops the interpreter for a second.
        _board.Battery.BusStuck = true;
        for (var transfers = _board.Battery.Transfers; _board.Battery.Transfers == transfers;)
        {
            _board.Type("A1", upMs: 80);
        }

        _board.Type("2");
        _board.Run(1000);
        _board.Type("0#");

        _board.WatchFor(Phrase.KeyMissed);
        Assert.Equal(50, _board.SavedCount());
        _board.Type("*A120#");
        Assert.Equal(120, _board.SavedCount());
    }

    [Fact]
    public void Typing_25_and_pressing_admit_counts_nobody_and_says_why()
    {
        _board.Started().Type("25");
        _board.Press(Key.Admit);

        Assert.Equal(0, _board.SavedCount());
        _board.WatchFor(Phrase.PartyTooLarge, "20");
    }
}
