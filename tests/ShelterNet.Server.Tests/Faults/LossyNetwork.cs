namespace ShelterNet.Server.Tests.Faults;

/// <summary>One direction of a network that loses, repeats and delays, and so reorders.</summary>
internal sealed class LossyNetwork<T>(Random random)
{
    private readonly PriorityQueue<T, (long AtMs, int Order)> _inFlight = new();
    private readonly double _loss = random.NextDouble() * 0.4;
    private readonly double _repeat = random.NextDouble() * 0.3;
    private readonly double _delay = random.NextDouble() * 0.5;
    private int _sent;

    public bool Healed { get; set; }

    public bool IsEmpty => _inFlight.Count == 0;

    public void Send(T message, long nowMs)
    {
        var copies = Healed ? 1 : random.NextDouble() < _loss ? 0 : random.NextDouble() < _repeat ? 2 : 1;
        for (var copy = 0; copy < copies; copy++)
        {
            var delayMs = Healed || random.NextDouble() >= _delay ? 0 : random.Next(random.Next(10) == 0 ? 150_000 : 20_000);
            _inFlight.Enqueue(message, (nowMs + delayMs, _sent++));
        }
    }

    public List<T> Deliver(long nowMs)
    {
        List<T> due = [];
        while (_inFlight.TryPeek(out _, out var when) && when.AtMs <= nowMs)
        {
            due.Add(_inFlight.Dequeue());
        }

        return due;
    }

    public void LoseEverything() => _inFlight.Clear();
}
