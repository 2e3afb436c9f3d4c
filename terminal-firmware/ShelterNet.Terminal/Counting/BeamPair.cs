using ShelterNet.Protocol.Reports;

namespace ShelterNet.Terminal.Counting;

/// <summary>Takes the flickers out of two beams, so that people are counted even while one chatters.</summary>
internal sealed class BeamPair
{
    private readonly Beam _outer = new();
    private readonly Beam _inner = new();
    private readonly Doorway _doorway = new();

    public bool AnyBroken => _outer.Broken || _inner.Broken;

    public Faults FaultsAt(long uptimeMs) =>
        (_outer.IsStuck(uptimeMs) || _inner.IsStuck(uptimeMs) ? Faults.BeamStuck : Faults.None)
        | (_outer.IsChattering(uptimeMs) || _inner.IsChattering(uptimeMs) ? Faults.BeamChatter : Faults.None);

    /// <returns>1 when someone has gone in, -1 when someone has gone out, and otherwise 0.</returns>
    public int Set(bool outerBroken, bool innerBroken, long uptimeMs)
    {
        // A break is known to be real only once it has lasted, so it is passed on late, with the time that it began.
        // Only a beam clearing ends a passage, so no count waits for this.
        int sure = (_outer.IsSurelyBroken(uptimeMs) ? Doorway.Outer : 0) | (_inner.IsSurelyBroken(uptimeMs) ? Doorway.Inner : 0);
        long outerMs = _outer.BrokenSinceMs;
        long innerMs = _inner.BrokenSinceMs;
        int first = outerMs == innerMs ? Doorway.Both : outerMs < innerMs ? Doorway.Outer : Doorway.Inner;
        _doorway.Break(sure & first, outerMs < innerMs ? outerMs : innerMs);
        _doorway.Break(sure & ~first, outerMs < innerMs ? innerMs : outerMs);

        _outer.Set(outerBroken, uptimeMs);
        _inner.Set(innerBroken, uptimeMs);
        return _doorway.Clear((outerBroken ? 0 : Doorway.Outer) | (innerBroken ? 0 : Doorway.Inner), uptimeMs);
    }
}
