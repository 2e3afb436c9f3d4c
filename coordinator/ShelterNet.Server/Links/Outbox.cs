using System.Threading.Channels;

namespace ShelterNet.Server.Links;

/// <summary>
/// Messages that wait for a broker. Only the newest for a topic matters, so it is bounded by the number of topics,
/// and putting one in never waits.
/// </summary>
internal sealed class Outbox
{
    private readonly Dictionary<string, byte[]> _newest = [];
    private readonly Channel<string> _topics = Channel.CreateUnbounded<string>();
    private readonly Lock _gate = new();

    public void Put(string topic, byte[] message)
    {
        lock (_gate)
        {
            if (!_newest.ContainsKey(topic))
            {
                _topics.Writer.TryWrite(topic);
            }

            _newest[topic] = message;
        }
    }

    public async Task<(string Topic, byte[] Message)> TakeAsync(CancellationToken cancellation)
    {
        string topic = await _topics.Reader.ReadAsync(cancellation);
        lock (_gate)
        {
            _newest.Remove(topic, out byte[]? message);
            return (topic, message ?? []);
        }
    }
}
