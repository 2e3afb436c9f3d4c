namespace ShelterNet.Server.Records;

/// <summary>
/// When a door's people came and went, kept in memory. A recount made at another door while that one was offline
/// is reported late, and whoever this door has passed since must be added to it.
/// </summary>
internal sealed class DoorTrail
{
    private const int MostPoints = 128;

    // The running net total just before each time.
    private readonly List<(long AtMs, int NetBefore)> _points = [];
    private int _net;

    public void Add(long atMs, int net)
    {
        if (net == 0)
        {
            return;
        }

        if (_points.Count == MostPoints)
        {
            // Halving the older half keeps the recent past sharp and the distant past rough.
            for (int i = (MostPoints / 2) - 1; i > 0; i -= 2)
            {
                _points.RemoveAt(i);
            }
        }

        _points.Add((atMs, _net));
        _net += net;
    }

    public int NetSince(long sinceMs) => _points.FindIndex(point => point.AtMs > sinceMs) is >= 0 and var first ? _net - _points[first].NetBefore : 0;
}
