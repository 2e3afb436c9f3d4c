using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

/// <summary>The steps of hardware/bring-up.md that need no coordinator, by their numbers.</summary>
public sealed class BringUpTests : IDisposable
{
    private readonly Circuit _board = Boards.Off();

    public void Dispose() => _board.Dispose();

    [Fact]
    public void Step_2_lights_every_lamp_and_led_and_names_the_shelter()
    {
        _board.PowerOn();
        _board.Run(600);
        var (lamps, first) = (_board.Wiring.Lamps, _board.Sign.Columns);
        _board.Run(800);

        Assert.Equal(Lamps.All, lamps);
        Assert.All(first.Zip(_board.Sign.Columns), column => Assert.Equal(0xFFFF, column.First ^ column.Second));
        Assert.All(first, column => Assert.Contains(column, new[] { 0x5555, 0xAAAA }));
        _board.WatchFor(Phrase.SelfTestPassed, "12");
    }

    [Fact]
    public void Step_3_shows_upright_text()
    {
        _board.Started().Type("#");
        _board.WatchFor(Phrase.Offline);

        var firstLetters = Onlooker.Picture(_board.Sign.Columns).Split('\n')[..7];
        var left = firstLetters[1].IndexOf('#');
        string[] off =
        [
            ".###..#####.#####.#....",
            "#...#.#.....#.....#....",
            "#...#.#.....#.....#....",
            "#...#.####..####..#....",
            "#...#.#.....#.....#....",
            "#...#.#.....#.....#....",
            ".###..#.....#.....#####",
        ];
        Assert.Equal(off, firstLetters.Select(row => row.Substring(left, off[0].Length)));
    }

    [Fact]
    public void Step_5_counts_people_in_and_out_and_in_close_pairs_but_not_those_who_turn_back()
    {
        _board.Started().Walk(People.In, 20);
        _board.Walk(People.Out, 5);
        _board.Walk("A AB A -", 5, stepMs: 300);
        _board.Walk("A AB B AB A AB B -", 5, stepMs: 100);
        _board.Type("#");

        _board.WatchFor(Phrase.Inside, "25");
    }

    [Fact]
    public void Step_6_finds_that_every_button_and_key_does_what_the_staff_card_says()
    {
        _board.Started().Type("A12345#");
        _board.WatchFor(Phrase.Inside, "12345");
        _board.Type("A67890#");
        _board.WatchFor(Phrase.Inside, "67890");
        _board.Type("A5*A40#3");
        _board.Press(Key.Admit);
        _board.Press(Key.Leave);
        _board.Press(Key.SendOn);
        Assert.Equal(42, _board.SavedCount());
        _board.Press(Key.Undo);
        _board.Press(Key.Undo);
        _board.WatchFor(Phrase.Undone);
        Assert.Equal(43, _board.SavedCount());

        foreach (var (key, says, lamp) in new[]
        {
            ("B", Phrase.MarkedFull, Lamps.Overruled),
            ("C", Phrase.AdmittingEveryone, Lamps.Overruled),
            ("D", Phrase.CountingByHand, Lamps.ByHand),
        })
        {
            _board.Type(key);
            _board.WatchFor(says);
            Assert.True(_board.IsLit(lamp));
            _board.Type(key);
            Assert.False(_board.IsLit(lamp));
        }

        _board.Press(Key.NewEvent);
        _board.WatchFor(Phrase.ConfirmNewEvent);
    }

    [Fact]
    public void Step_11_loses_at_most_one_person_at_each_of_twenty_power_cuts()
    {
        var random = new Random(1);
        _board.Flash.WriteMs = 60;
        for (var cut = 0; cut < 20; cut++)
        {
            var before = _board.SavedCount();
            _board.Started().Walk(People.In, 2);

            // Around the moment at which the third is counted and saved.
            _board.Run(_board.WalkMeanwhile(People.In) + random.Next(-50, 200));
            _board.PowerOff();
            _board.Run(1000);

            Assert.InRange(_board.SavedCount(), before + 2, before + 3);
        }

        Assert.InRange(_board.SavedCount(), 41, 59);
    }

    [Fact]
    public void Step_12_runs_the_self_test_again_within_a_minute_of_losing_the_watchdogs_wire()
    {
        _board.Started().Walk(People.In, 3);
        _board.Run(300_000);
        Assert.Equal(0, _board.WatchdogResets);

        _board.Watchdog.Connected = false;

        _board.Until(() => _board.Wiring.Lamps == Lamps.All, withinMs: 61_000);
        Assert.Equal((1, 3), (_board.WatchdogResets, _board.SavedCount()));
    }

    [Fact]
    public void Step_17_starts_from_nobody_and_wakes_from_store_with_no_question()
    {
        _board.Started().Walk(People.In, 4);
        _board.Press(Key.NewEvent);
        _board.Type("#");
        _board.WatchFor(Phrase.Inside, "0");
        _board.PowerOff();

        _board.Started();

        var comeIn = Onlooker.Page(pages => pages.AddGuidance(Instruction.ComeIn, null, false, 180));
        for (var look = 0; look < 4; look++, _board.Run(SignPages.PageMs))
        {
            Assert.Equal(comeIn, _board.Sign.Columns);
        }
    }

    [Fact]
    public void The_self_test_names_a_blocked_beam_and_a_button_that_is_down_and_counts_nobody_for_it()
    {
        _board.Wiring.SetBeam(Wiring.InnerBeam, broken: true);
        _board.Wiring.SetButton(Key.Admit, down: true);

        _board.PowerOn();

        _board.WatchFor(Phrase.CheckBeams);
        _board.WatchFor(Phrase.KeyStuck);
        Assert.Equal(0, _board.SavedCount());
    }

    [Theory]
    [InlineData('B')]
    [InlineData('D')]
    public void The_self_test_names_a_key_that_is_down_and_does_not_take_it_for_a_press(char key)
    {
        _board.Wiring.SetKey(key, down: true);

        _board.PowerOn();

        _board.WatchFor(Phrase.KeyStuck);
        Assert.Equal(Lamps.Offline, _board.Wiring.Lamps);
    }
}
