using System.Collections.Concurrent;

namespace ShelterNet.Load;

internal sealed class Timings
{
    private readonly ConcurrentQueue<double> _ms = new();

    public void Add(TimeSpan took) => _ms.Enqueue(took.TotalMilliseconds);

    public void Clear() => _ms.Clear();

    public override string ToString() => _ms.Order().ToArray() is [.., var longest] sorted
        ? $"median {sorted[sorted.Length / 2]:N1} ms, 99th percentile {sorted[(int)(sorted.Length * 0.99)]:N1} ms, longest {longest:N0} ms, of {sorted.Length:N0}"
        : "none";
}
