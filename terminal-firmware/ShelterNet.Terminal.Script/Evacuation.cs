using ShelterNet.Protocol;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Links;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Script;

/// <summary>
/// One door through a long evacuation: people, staff, plans, bitmaps, outages and power cuts. It keeps the true count
/// apart from the terminal's, and a checksum of the reports, LED frames and lamps that it sees, so two runtimes can be compared.
/// </summary>
public sealed class Evacuation
{
    public const int Rounds = 10;

    private const int EventsInRound = 10_000;

    // Drawing and reporting cost an interpreter far more than counting does.
    private const int EventsBetweenLooks = 7;

    // Beam states: 1 is the outer beam broken, 2 the inner.
    private static readonly int[] GoingIn = { 1, 3, 2, 0 };
    private static readonly int[] GoingOut = { 2, 3, 1, 0 };
    private static readonly int[] TurningBack = { 1, 3, 1, 0 };
    private static readonly int[] TwoCloseTogether = { 1, 3, 2, 3, 1, 3, 2, 0 };
    private static readonly int[] Flicker = { 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0 };

    private readonly Dice _dice = new();
    private readonly HeapFlash _flash = new();
    private readonly CityHall _cityHall = new();
    private readonly LinkPolicy _link = new(entropy: 5, hasHttps: false, networks: 1);
    private DoorTerminal _terminal = null!;
    private FrontPanel _panel = null!;
    private Frame? _shown;
    private Report _heard = new();
    private long _clockMs;
    private long _bootedAtMs;
    private bool _networkUp = true;
    private int _events;
    private int _inside;
    private int _reports;
    private int _frames;
    private uint _checksum;

    public Evacuation()
    {
        _flash.Write(TerminalConfiguration.FileName, CityHall.Configuration());
        PowerOn();
    }

    /// <summary>Events after which the terminal's count was not the true one.</summary>
    public int Miscounts { get; private set; }

    private long UptimeMs => _clockMs - _bootedAtMs;

    public string PlayRound()
    {
        for (int i = 0; i < EventsInRound; i++)
        {
            _events++;
            PlayEvent(_dice.Below(1000));
            _clockMs += 1000;
            _panel.Tick(UptimeMs);
            if (_events % EventsBetweenLooks == 0)
            {
                Look();
                Exchange();
            }

            Miscounts += _terminal.Occupancy == _inside ? 0 : 1;
        }

        Totals totals = _heard.Totals;
        return $"events {_events} inside {_inside} in {totals.In} out {totals.Out} sent {totals.SentOn} boots {_heard.Boot} "
            + $"reports {_reports} frames {_frames} writes {_flash.Writes} checksum {_checksum}";
    }

    private void PlayEvent(int roll)
    {
        if (roll < 550)
        {
            Arrive(inPair: roll < 60);
        }
        else if (roll < 900 && _inside > 0)
        {
            Cross(GoingOut, 150, -1);
        }
        else if (roll < 960)
        {
            Cross(roll % 2 == 0 ? TurningBack : Flicker, roll % 2 == 0 ? 300 : 20, 0);
        }
        else if (roll < 990)
        {
            WorkTheKeys(roll);
        }
        else if (roll < 999)
        {
            _networkUp = _dice.Below(4) > 0;
        }
        else
        {
            PowerOn();
        }
    }

    private void Arrive(bool inPair)
    {
        if (_terminal.SignAt(UptimeMs).Instruction.Advice != Advice.ComeIn)
        {
            Press(inPair ? (Key)2 : Key.Cancel);
            Press(Key.SendOn);
        }
        else
        {
            Cross(inPair ? TwoCloseTogether : GoingIn, 100, inPair ? 2 : 1);
        }
    }

    private void WorkTheKeys(int roll)
    {
        if (roll < 965)
        {
            _inside = _dice.Below(1000);
            Press(Key.Recount);
            Press((Key)(_inside / 100));
            Press((Key)(_inside / 10 % 10));
            Press((Key)(_inside % 10));
            Press(Key.Enter);
        }
        else if (roll < 975)
        {
            Press(Key.Admit);
            Press(Key.Undo);
        }
        else
        {
            Press(_terminal.Mode == Mode.Full || roll == 975 ? Key.Full : _terminal.Mode == Mode.AdmitAll || roll == 976 ? Key.AdmitAll : Key.Enter);
        }
    }

    private void Cross(int[] states, int stepMs, int people)
    {
        foreach (int state in states)
        {
            _clockMs += stepMs;
            _terminal.SetBeams((state & 1) != 0, (state & 2) != 0, UptimeMs);
        }

        _inside += people;
    }

    private void Press(Key key)
    {
        _clockMs += 400;
        _panel.SetKey(key, true, UptimeMs);
        _panel.SetKey(key, false, UptimeMs + 100);
    }

    private void PowerOn()
    {
        // A real power cut frees the memory too.
        _terminal = null!;
        _panel = null!;
        _bootedAtMs = _clockMs;
        var setup = new Setup(_flash);
        _terminal = setup.Start(_flash, entropy: 42);
        _panel = new FrontPanel(_terminal, _flash, _events, setup.Configuration!.ShelterNumber, setup.Problem);
        _panel.Tick(0);
    }

    private void Look()
    {
        _checksum = (_checksum * 31) + (uint)_panel.LampsAt(UptimeMs);
        Frame frame = _panel.FrameAt(UptimeMs);
        if (frame != _shown)
        {
            _shown = frame;
            _frames++;
            foreach (ushort column in frame.Columns)
            {
                _checksum = (_checksum * 31) + column;
            }

            // Laying out the chain is slow, and the same for every frame.
            if (_frames % 100 == 0)
            {
                foreach (byte[] digits in MatrixChain.DigitsOf(frame))
                {
                    _checksum = (_checksum * 31) + Crc32.Of(digits, 0);
                }
            }
        }
    }

    private void Exchange()
    {
        if (!_link.ShouldDial(_clockMs) || _terminal.TakeReport(UptimeMs) is not { } report)
        {
            return;
        }

        if (!_networkUp)
        {
            _terminal.LinkLost();
            _link.BrokerFailed(_clockMs);
            return;
        }

        _reports++;
        _checksum = (_checksum * 31) + Crc32.Of(report, 0);
        _terminal.ReportAcknowledged(UptimeMs);
        _link.BrokerAcknowledged(_clockMs);
        if (_reports % 8 == 1)
        {
            _heard = Report.Parse(report);
            _terminal.ReceiveArt(CityHall.ArtFor(_heard));
            byte[] plan = _cityHall.PlanFor(_heard);

            // Now and then a plan loses its header on the way.
            plan[0] = _dice.Below(20) == 0 ? (byte)'?' : plan[0];
            _terminal.Receive(plan, UptimeMs);
        }
    }
}
