using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Panel;
using ShelterNet.Terminal.Tests.Protocol;

namespace ShelterNet.Terminal.Tests.Board;

public class PowerOnTests
{
    private readonly MemoryFlash _flash = new() { Files = new() { [TerminalConfiguration.FileName] = ConfigurationTests.Example().Encode() } };
    private DoorTerminal _core;
    private FrontPanel _panel;

    [Fact]
    public void The_self_test_lights_every_lamp_and_led_and_names_the_shelter_while_counting_goes_on()
    {
        PowerOn();
        _panel.Tick(500);
        _panel.Press(Key.Admit, 600);

        Assert.Equal((Lamps.All, 1), (_panel.LampsAt(600), _core.Occupancy));
        Assert.All(_panel.FrameAt(600).Columns.Zip(_panel.FrameAt(1500).Columns), column => Assert.Equal(0xFFFF, column.First ^ column.Second));
        Assert.Equal([Pixels.Of(Phrase.SelfTestPassed, "12")], PagesAt(2100));
    }

    [Fact]
    public void The_self_test_names_a_blocked_beam_a_stuck_button_and_flash_that_keeps_nothing()
    {
        _flash.Broken = true;
        PowerOn();
        _core.SetBeams(false, true, 0);
        _panel.SetKey(Key.Admit, true, 0);
        _panel.Tick(0);

        Assert.Equal([Pixels.Of(Phrase.CheckBeams), Pixels.Of(Phrase.CannotSave), Pixels.Of(Phrase.KeyStuck)], PagesAt(1600));
        Assert.Equal((0, Faults.Flash), (_core.Occupancy, _core.FaultsAt(1600)));
    }

    [Fact]
    public void A_terminal_that_never_reaches_the_coordinator_follows_the_standing_plan_of_its_configuration()
    {
        PowerOn();
        _core.SetPartySize(3);
        _core.Admit(0);

        Assert.Equal((Advice.GoTo, 850, 180), (_core.SignAt(0).Instruction.Advice, _core.SignAt(0).Place.DistanceMetres, _core.SignBearingDegrees));
    }

    [Theory]
    [InlineData(false, "NOT SET UP:|NO SETUP FILE")]
    [InlineData(true, "NOT SET UP:|SETUP FILE DAMAGED")]
    public void A_missing_or_damaged_configuration_shows_on_the_sign_and_everyone_is_let_in(bool present, string words)
    {
        _flash.Files.Remove(TerminalConfiguration.FileName, out var whole);
        if (present)
        {
            _flash.Files[TerminalConfiguration.FileName] = whole[..^20];
        }

        PowerOn();
        _panel.Tick(0);

        var expected = new SignPages(new Art(), drill: false);
        expected.AddGuidance(Instruction.ComeIn, null, closed: false, Place.UnknownBearing);
        expected.AddText(words);
        Assert.Equal(Pixels.Of(expected), PagesAt(60_000));
        Assert.True(_panel.LampsAt(60_000).HasFlag(Lamps.Fault));
    }

    private void PowerOn()
    {
        var setup = new Setup(_flash);
        _core = setup.Start(_flash, entropy: 1);
        _panel = new FrontPanel(_core, _flash, entropy: 2, setup.Configuration?.ShelterNumber ?? 0, setup.Problem);
    }

    private string[] PagesAt(long uptimeMs)
    {
        _panel.Tick(uptimeMs);
        return Pixels.Of(_panel.PagesAt(uptimeMs));
    }
}
