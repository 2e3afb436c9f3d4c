using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Terminals;
using ShelterNet.Terminal;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Signs;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>The real terminal core, on flash that can lose power in the middle of a write.</summary>
internal sealed class Device
{
    private readonly TwoClocks _clock;
    private readonly Random _random;
    private readonly Plan _standingPlan;
    private TearingFlash _flash = new();
    private long _bootedAtMs;
    private (int Writes, Report State)? _inFlash;

    public Device(EnrolledTerminal enrolled, TwoClocks clock, Random random)
    {
        (Id, Shelter, _standingPlan, _clock, _random) = (enrolled.Id, enrolled.ShelterNumber, enrolled.StandingPlan, clock, random);
        PowerOn();
    }

    public string Id { get; }

    /// <summary>Its shelter's number.</summary>
    public int Shelter { get; }

    public DoorTerminal Core { get; private set; } = null!;

    public bool IsOn => !_flash.PowerIsOff;

    public bool CanSend { get; set; } = true;

    public bool CanHear { get; set; } = true;

    public bool Online { set => CanSend = CanHear = value; }

    public bool FlashIsBroken { set => _flash.Broken = value; }

    public long UptimeMs => _clock.NowMs - _bootedAtMs;

    public Sign Sign => Core.SignAt(UptimeMs);

    /// <summary>The totals and plan in its flash, found by starting another core on a copy.</summary>
    public Report InFlash
    {
        get
        {
            if (_inFlash?.Writes != _flash.Writes)
            {
                _inFlash = (_flash.Writes, Report.Parse(new DoorTerminal(Id, _flash.Copy(), 1, _standingPlan).TakeReport(1000)!));
            }

            return _inFlash.Value.State;
        }
    }

    public void PowerOn()
    {
        (_flash.PowerIsOff, _flash.TearAt, _bootedAtMs) = (false, null, _clock.NowMs);
        Core = new DoorTerminal(Id, _flash, _random.Next(), _standingPlan);
    }

    public void PowerOff() => _flash.PowerIsOff = true;

    public void PowerOffInNextWrite() => _flash.TearAt = _random.NextDouble();

    public void ReplaceWithBlank()
    {
        (_flash, _inFlash) = (new TearingFlash(), null);
        PowerOn();
    }

    /// <summary>Each takes a second of the terminal's time, so that every count is saved.</summary>
    public void Admit(int people = 1)
    {
        for (var i = 0; i < people; i++)
        {
            Core.Admit(NextSecond());
        }
    }

    public void Leave() => Core.Leave(NextSecond());

    public Instruction SendOn() => Core.SendOn(NextSecond());

    /// <summary>One person does what the sign says. Gives the number of the shelter that they go to, or 0 if they come in.</summary>
    public int Arrive()
    {
        if (Sign.Instruction.Advice == Advice.GoTo)
        {
            return SendOn().To;
        }

        Admit();
        return 0;
    }

    public int[] Arrive(int people) => [.. Enumerable.Range(0, people).Select(_ => Arrive())];

    public long NextSecond()
    {
        _bootedAtMs -= 1000;
        return UptimeMs;
    }

    public byte[]? TakeReport()
    {
        Core.Tick(UptimeMs);
        return IsOn ? Core.TakeReport(UptimeMs) : null;
    }

    private sealed class TearingFlash : IFlash
    {
        private Dictionary<string, byte[]> _files = [];

        public bool PowerIsOff { get; set; }

        public bool Broken { get; set; }

        public double? TearAt { get; set; }

        public int Writes { get; private set; }

        public TearingFlash Copy() => new() { _files = new(_files) };

        public byte[]? Read(string name) => _files.GetValueOrDefault(name);

        public void Write(string name, byte[] bytes)
        {
            if (!PowerIsOff)
            {
                _files[name] = Broken ? throw new IOException("Worn out.") : bytes[..(int)(bytes.Length * (TearAt ?? 1))];
                PowerIsOff = TearAt is not null;
                Writes++;
            }
        }
    }
}
