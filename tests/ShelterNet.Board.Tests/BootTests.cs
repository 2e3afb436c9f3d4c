using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

public sealed class BootTests : IDisposable
{
    private readonly Circuit _board = Boards.Off();

    public void Dispose() => _board.Dispose();

    [Fact]
    public void The_edges_are_armed_and_the_watchdog_fed_before_the_first_file_has_been_read()
    {
        _board.Flash.ReadMs = 1000;

        _board.PowerOn();
        _board.Run(999);

        Assert.Equal((1, 1), (_board.Flash.Reads, _board.Watchdog.Pulses));
        Assert.True(_board.Wiring.IsArmed(Wiring.OuterBeam) && _board.Wiring.IsArmed(Wiring.InnerBeam));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(600)]
    [InlineData(3000)]
    public void Everyone_who_passes_from_power_on_is_counted_however_slow_the_flash(int readMs)
    {
        _board.FillBitmapCache();
        _board.Flash.ReadMs = readMs;

        _board.PowerOn();
        _board.Walk(People.In, 40);
        _board.Press(Key.Admit);
        _board.Run(120_000);

        Assert.Equal((41, 0), (_board.SavedCount(), _board.WatchdogResets));
    }

    [Fact]
    public void The_sign_guides_before_the_saved_bitmaps_are_read_and_then_shows_them()
    {
        var art = _board.FillBitmapCache();
        _board.Flash.ReadMs = 100;
        var redirect = new Instruction(Advice.GoTo, Boards.School.Number, reserved: false);
        var withName = new SignPages(art, drill: false);
        withName.AddGuidance(redirect, Boards.School, false, 180);

        _board.PowerOn();
        _board.Run(2000);
        _board.Type("B", downMs: 300);

        _board.WatchFor(Onlooker.Page(pages => pages.AddGuidance(redirect, Boards.School, false, 180)), withinMs: 5000);
        _board.WatchFor(withName[1].Columns, withinMs: 30_000);
    }

    [Fact]
    public void The_flash_and_configuration_of_release_0_1_0_still_load()
    {
        var fixture = Repository.PathOf("tests/Fixtures/0.1.0");
        foreach (var file in Directory.GetFiles($"{fixture}/flash").Append($"{fixture}/terminal.conf"))
        {
            _board.Flash.Files[Path.GetFileName(file)] = File.ReadAllBytes(file);
        }

        _board.Network.AccessPointOn = false;
        _board.Started();
        _board.WatchFor(Phrase.KeepOldCount, "6");
        _board.Walk(People.In);
        _board.Type("#");

        _board.WatchFor(Phrase.Inside, "7");
        Assert.False(_board.IsLit(Lamps.Fault));
    }

    [Fact]
    public void With_no_configuration_it_says_so_and_counts()
    {
        _board.Flash.Files.Remove(TerminalConfiguration.FileName);

        _board.Started().Walk(People.In, 2);
        _board.Run(900_000);

        _board.WatchFor(Onlooker.Page(pages => pages.AddText("NOT SET UP:|NO SETUP FILE")));
        Assert.Equal((2, 0), (_board.SavedCount(), _board.WatchdogResets));
    }
}
