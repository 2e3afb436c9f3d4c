using System.Security.Cryptography;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Panel;
using ShelterNet.Terminal.Signs;

namespace ShelterNet.Terminal.Virtual;

/// <summary>The terminal core on a PC. Making one is power on; disposing of it is a power cut, with nothing saved on the way out.</summary>
internal sealed class VirtualTerminal : IAsyncDisposable
{
    private const int BeamStepMs = 250;

    private readonly Lock _gate = new();
    private readonly DoorTerminal _core;
    private readonly FrontPanel _panel;
    private readonly TimeProvider _time;
    private readonly long _startedAt;

    // Passages are played in no time, so the time that they would have taken is added to the uptime.
    private long _playedMs;

    public VirtualTerminal(TerminalSettings settings, IFlash flash, TimeProvider time)
    {
        _time = time;
        _startedAt = time.GetTimestamp();
        int entropy = RandomNumberGenerator.GetInt32(int.MaxValue);
        _core = new DoorTerminal(settings.Id, flash, entropy, settings.StandingPlan, settings.Art) { SignBearingDegrees = settings.SignBearingDegrees };
        _core.Health.Firmware = Firmware.Version + "-virtual";
        _panel = new FrontPanel(_core, flash, entropy, settings.ShelterNumber, setupProblem: null);
        Id = settings.Id;
        Link = new MqttLink(settings, this);
    }

    public string Id { get; }

    public MqttLink Link { get; }

    public Sign Sign => Use((core, uptimeMs) => core.SignAt(uptimeMs));

    private long UptimeMs => (long)_time.GetElapsedTime(_startedAt).TotalMilliseconds + _playedMs;

    /// <summary>Calls the core with its uptime, one caller at a time.</summary>
    public T Use<T>(Func<DoorTerminal, long, T> call)
    {
        lock (_gate)
        {
            return call(_core, UptimeMs);
        }
    }

    public void Use(Action<DoorTerminal, long> call)
    {
        lock (_gate)
        {
            call(_core, UptimeMs);
        }
    }

    /// <summary>Calls the keys, lamps and LEDs under the same rule.</summary>
    public T UsePanel<T>(Func<FrontPanel, long, T> call) => Use((_, uptimeMs) => call(_panel, uptimeMs));

    public void Press(Key key) => Use((_, uptimeMs) => _panel.Press(key, uptimeMs));

    public void Tick() => Use((_, uptimeMs) => _panel.Tick(uptimeMs));

    public void WalkIn() => Walk(inward: true);

    public void WalkOut() => Walk(inward: false);

    public ValueTask DisposeAsync() => Link.DisposeAsync();

    private void Walk(bool inward)
    {
        lock (_gate)
        {
            foreach (var (first, second) in new[] { (true, false), (true, true), (false, true), (false, false) })
            {
                _playedMs += BeamStepMs;
                _core.SetBeams(inward ? first : second, inward ? second : first, UptimeMs);
            }
        }
    }
}
