using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Seats;

/// <summary>Which shelters' signs may point at which others, as a linked list of edges for each shelter.</summary>
internal sealed class PointingGraph(int shelters)
{
    // Edges count from 1, so that 0 ends a list.
    private readonly int[] _lastEdge = new int[shelters];
    private readonly List<(int To, int EarlierEdge)> _edges = new(shelters + 1) { default };

    // A search marks the shelters that it has seen with its own number, so the marks never need clearing.
    private readonly int[] _seenBySearch = new int[shelters];
    private readonly Stack<int> _ahead = new();
    private int _searches;

    public void Add(ShelterNumber from, ShelterNumber to)
    {
        _edges.Add((to.Index, _lastEdge[from.Index]));
        _lastEdge[from.Index] = _edges.Count - 1;
    }

    public bool Leads(ShelterNumber from, ShelterNumber to)
    {
        _searches++;
        _ahead.Clear();
        _ahead.Push(from.Index);
        while (_ahead.TryPop(out int shelter))
        {
            if (shelter == to.Index)
            {
                return true;
            }

            if (_seenBySearch[shelter] != _searches)
            {
                _seenBySearch[shelter] = _searches;
                for (int edge = _lastEdge[shelter]; edge != 0; edge = _edges[edge].EarlierEdge)
                {
                    _ahead.Push(_edges[edge].To);
                }
            }
        }

        return false;
    }
}
