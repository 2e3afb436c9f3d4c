using ShelterNet.Protocol.Reports;

namespace ShelterNet.Terminal.Counting;

/// <summary>
/// Tells direction from two beams set closer together than a body is deep. Going in breaks outer, both, inner, none:
/// four steps forward. Someone who turns back takes their steps back, and is not counted.
/// </summary>
internal sealed class BeamPair
{
    private const int StepsAPassage = 4;

    private readonly Beam _outer = new();
    private readonly Beam _inner = new();

    // Forward less backward since both beams were last clear.
    private int _steps;

    public Faults FaultsAt(long uptimeMs) =>
        (_outer.IsStuck(uptimeMs) || _inner.IsStuck(uptimeMs) ? Faults.BeamStuck : Faults.None)
        | (_outer.IsChattering(uptimeMs) || _inner.IsChattering(uptimeMs) ? Faults.BeamChatter : Faults.None);

    /// <returns>1 when someone has gone in, -1 when someone has gone out, and otherwise 0.</returns>
    public int Set(bool outerBroken, bool innerBroken, long uptimeMs)
    {
        int before = Phase();
        bool believed = FaultsAt(uptimeMs) == Faults.None;
        _outer.Set(outerBroken, uptimeMs);
        _inner.Set(innerBroken, uptimeMs);
        int turn = (Phase() - before + StepsAPassage) % StepsAPassage;
        _steps += turn == 1 ? 1 : turn == 3 ? -1 : 0;
        if (Phase() != 0)
        {
            return 0;
        }

        // Both beams changing at once hides two steps, so half a passage is enough.
        int passage = !believed ? 0 : _steps >= 2 ? 1 : _steps <= -2 ? -1 : 0;
        _steps = 0;
        return passage;
    }

    private int Phase() => _outer.Broken ? (_inner.Broken ? 2 : 1) : (_inner.Broken ? 3 : 0);
}
