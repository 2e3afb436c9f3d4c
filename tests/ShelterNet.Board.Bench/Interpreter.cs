using System.Runtime.ExceptionServices;

namespace ShelterNet.Board.Bench;

/// <summary>
/// One run of the firmware, from reset to reset, scheduled as nanoCLR does it: one thread at a time, each until it
/// waits or has had 20 ms, and none at all during a native call. Instructions take no time here; buses, flash and the
/// network do. Every run of a test therefore takes the same course.
/// </summary>
internal sealed class Interpreter(Circuit circuit)
{
    public const long Forever = long.MaxValue / 2;

    private const int QuantumMs = 20;

    [ThreadStatic]
    private static Fiber? _current;

    private readonly List<Fiber> _fibers = [];
    private readonly Fiber _test = new(null, 0);
    private readonly long _startedAtMs = circuit.Clock.NowMs;
    private Fiber? _stalling;
    private long _quantumEndsAtMs;
    private long _pauseAtMs;
    private bool _dead;
    private ExceptionDispatchInfo? _crash;

    /// <summary>The run that the calling thread belongs to. A thread of one that has ended is unwound.</summary>
    public static Interpreter Current => IsDead ? throw new OperationCanceledException("Reset.") : _current!.Owner!;

    public static bool IsDead => _current!.Owner!._dead;

    public static object CurrentThread => _current!;

    public Circuit Circuit => circuit;

    public long UptimeMs => circuit.Clock.NowMs - _startedAtMs;

    /// <summary>Who holds each object that is locked, and how many times over.</summary>
    public Dictionary<object, (object Thread, int Depth)> Locks { get; } = new(ReferenceEqualityComparer.Instance);

    public void Start(Action body, int priority)
    {
        var fiber = new Fiber(this, priority);
        _fibers.Add(fiber);
        fiber.Thread = new Thread(() => RunFiber(fiber, body)) { IsBackground = true };
        fiber.Thread.Start();
    }

    /// <summary>Called by the test, whose thread waits meanwhile.</summary>
    public void RunUntil(long atMs)
    {
        _pauseAtMs = atMs;
        SwitchFrom(_test);
        _crash?.Throw();
    }

    /// <summary>Lets other threads run until the condition holds or the time is up.</summary>
    public bool Wait(long mostMs, Func<bool>? until = null)
    {
        Fiber fiber = _current!;
        fiber.WakeAtMs = circuit.Clock.NowMs + mostMs;
        fiber.Until = until;
        SwitchFrom(fiber);
        _quantumEndsAtMs = circuit.Clock.NowMs + QuantumMs;
        return until is not null && until();
    }

    /// <summary>A native call that takes this long. Pins still change, and their edges are queued.</summary>
    public void Stall(long ms)
    {
        long quantumEndsAtMs = _quantumEndsAtMs;
        _stalling = _current;
        Wait(ms);
        _stalling = null;
        _quantumEndsAtMs = quantumEndsAtMs;
        if (circuit.Clock.NowMs >= quantumEndsAtMs)
        {
            Wait(0);
        }
    }

    /// <summary>Ends every thread where it stands. None of them reaches a pin, a file or a socket again.</summary>
    public void Kill()
    {
        _dead = true;
        foreach (Fiber fiber in _fibers.ToArray())
        {
            fiber.Turn.Release();
            fiber.Thread!.Join();
        }
    }

    private void RunFiber(Fiber fiber, Action body)
    {
        _current = fiber;
        try
        {
            AwaitTurn(fiber);
            body();
        }
        catch (Exception problem)
        {
            _crash ??= _dead ? null : ExceptionDispatchInfo.Capture(problem);
        }

        if (!_dead)
        {
            _fibers.Remove(fiber);
            Next().Turn.Release();
        }
    }

    private void SwitchFrom(Fiber fiber)
    {
        Fiber next = Next();
        if (next != fiber)
        {
            next.Turn.Release();
            AwaitTurn(fiber);
        }
    }

    private void AwaitTurn(Fiber fiber)
    {
        fiber.Turn.Wait();
        if (_dead)
        {
            throw new OperationCanceledException("Reset.");
        }
    }

    private Fiber Next()
    {
        while (circuit.Clock.NowMs < _pauseAtMs && _crash is null)
        {
            Fiber? ready = null;
            long wakeAtMs = _pauseAtMs;
            foreach (Fiber fiber in _fibers)
            {
                if (_stalling is not null && fiber != _stalling)
                {
                    continue;
                }

                wakeAtMs = Math.Min(wakeAtMs, fiber.WakeAtMs);
                if ((fiber.WakeAtMs <= circuit.Clock.NowMs || fiber.Until?.Invoke() == true)
                    && (ready is null || fiber.Priority > ready.Priority))
                {
                    ready = fiber;
                }
            }

            if (ready is not null)
            {
                return ready;
            }

            circuit.Clock.StepToward(wakeAtMs);
        }

        return _test;
    }

    private sealed class Fiber(Interpreter? owner, int priority)
    {
        public Interpreter? Owner => owner;

        public int Priority => priority;

        public SemaphoreSlim Turn { get; } = new(0);

        public Thread? Thread { get; set; }

        public long WakeAtMs { get; set; }

        public Func<bool>? Until { get; set; }
    }
}
