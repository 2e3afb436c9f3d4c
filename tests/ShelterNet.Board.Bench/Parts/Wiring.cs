using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Bench.Parts;

/// <summary>
/// What is on each GPIO. The numbers are those of hardware/README.md, written out so that they check the firmware's.
/// </summary>
internal sealed class Wiring(Clock clock, Tpl5010 watchdog)
{
    public const int OuterBeam = 4;
    public const int InnerBeam = 5;

    private const int WatchdogDone = 14;
    private const int MostQueuedEdges = 128;
    private const string KeypadLegend = "123A456B789C*0#D";

    private static readonly int[] Rows = [1, 2, 42, 41];
    private static readonly int[] Columns = [40, 39, 47, 21];

    private static readonly Dictionary<Key, int> Buttons = new()
    {
        [Key.Admit] = 6,
        [Key.SendOn] = 7,
        [Key.Leave] = 15,
        [Key.Undo] = 16,
        [Key.NewEvent] = 17,
    };

    private static readonly Dictionary<int, Lamps> LampsByPin = new()
    {
        [48] = Lamps.Counted,
        [18] = Lamps.Offline,
        [8] = Lamps.Fault,
        [9] = Lamps.Overruled,
        [38] = Lamps.ByHand,
    };

    private readonly HashSet<int> _grounded = [OuterBeam, InnerBeam];
    private readonly bool[] _keysDown = new bool[KeypadLegend.Length];
    private readonly Dictionary<int, bool> _outputs = [];

    // The pins that interrupt, and the level of each.
    private readonly Dictionary<int, bool> _armed = [];

    /// <summary>The firmware's queue, which drops an edge when it is full.</summary>
    public Queue<(int Pin, bool High, long AtMs)> Edges { get; } = new();

    public int Reads { get; private set; }

    public Lamps Lamps => LampsByPin
        .Where(lamp => _outputs.GetValueOrDefault(lamp.Key))
        .Aggregate(Lamps.None, (lit, lamp) => lit | lamp.Value);

    public bool IsArmed(int pin) => _armed.ContainsKey(pin);

    public void SetBeam(int pin, bool broken) => Ground(pin, !broken);

    public void SetButton(Key button, bool down) => Ground(Buttons[button], down);

    /// <param name="legend">What is printed on the key.</param>
    public void SetKey(char legend, bool down)
    {
        _keysDown[KeypadLegend.IndexOf(legend)] = down;
        Interrupt();
    }

    public void Arm(int pin) => _armed[pin] = Level(pin);

    public bool Read(int pin)
    {
        Reads++;
        return Level(pin);
    }

    public void Write(int pin, bool high)
    {
        if (pin == WatchdogDone && high && !_outputs.GetValueOrDefault(pin))
        {
            watchdog.Pulse();
        }

        _outputs[pin] = high;
        Interrupt();
    }

    public void Reset()
    {
        _outputs.Clear();
        _armed.Clear();
        Edges.Clear();
    }

    private void Ground(int pin, bool grounded)
    {
        _grounded.Remove(pin);
        if (grounded)
        {
            _grounded.Add(pin);
        }

        Interrupt();
    }

    private bool Level(int pin)
    {
        int column = Array.IndexOf(Columns, pin);
        for (int row = 0; column >= 0 && row < Rows.Length; row++)
        {
            if (_keysDown[(row * Columns.Length) + column] && !_outputs.GetValueOrDefault(Rows[row], true))
            {
                return false;
            }
        }

        return !_grounded.Contains(pin);
    }

    private void Interrupt()
    {
        foreach ((int pin, bool wasHigh) in _armed.Where(armed => armed.Value != Level(armed.Key)).ToArray())
        {
            _armed[pin] = !wasHigh;
            if (Edges.Count < MostQueuedEdges)
            {
                Edges.Enqueue((pin, !wasHigh, clock.NowMs));
            }
        }
    }
}
