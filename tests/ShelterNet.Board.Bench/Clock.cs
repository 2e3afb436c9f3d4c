namespace ShelterNet.Board.Bench;

/// <summary>The bench's time, which moves only when the board waits or stalls, and what is to happen in it.</summary>
internal sealed class Clock
{
    private readonly PriorityQueue<Action, (long AtMs, int Order)> _due = new();
    private int _scheduled;

    public long NowMs { get; private set; }

    public void After(long delayMs, Action action) => _due.Enqueue(action, (NowMs + delayMs, _scheduled++));

    /// <summary>Moves to that time, or only as far as the next action, which it carries out.</summary>
    public void StepToward(long atMs)
    {
        if (_due.TryPeek(out _, out (long AtMs, int Order) next) && next.AtMs <= atMs)
        {
            NowMs = next.AtMs;
            _due.Dequeue()();
        }
        else
        {
            NowMs = atMs;
        }
    }
}
