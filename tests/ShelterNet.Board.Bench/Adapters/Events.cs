using ShelterNet.Board.Bench;

namespace nanoFramework.Runtime.Events;

internal enum EventCategory
{
    Gpio,
}

internal interface IEventProcessor
{
    BaseEvent ProcessEvent(uint data1, uint data2, DateTime time);
}

internal interface IEventListener
{
    void InitializeForEventSource();

    bool OnEvent(BaseEvent ev);
}

internal sealed class BaseEvent;

/// <summary>Hands over the queued edges, from a thread that goes before any other.</summary>
internal static class EventSink
{
    // An edge's time is counted from another moment than uptime is.
    private static readonly DateTime Origin = new DateTime(1601, 1, 1).AddMilliseconds(731);

    public static void AddEventProcessor(EventCategory category, IEventProcessor processor)
    {
        Interpreter board = Interpreter.Current;
        Queue<(int Pin, bool High, long AtMs)> edges = board.Circuit.Wiring.Edges;
        board.Start(
            () =>
            {
                while (board.Wait(Interpreter.Forever, () => edges.Count > 0))
                {
                    (int pin, bool high, long atMs) = edges.Dequeue();
                    processor.ProcessEvent((uint)pin << 16, high ? 1u : 0u, Origin.AddMilliseconds(atMs));
                }
            },
            priority: int.MaxValue);
    }

    public static void AddEventListener(EventCategory category, IEventListener listener) =>
        listener.InitializeForEventSource();
}
