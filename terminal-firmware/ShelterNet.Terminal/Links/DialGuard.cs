using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Links;

/// <summary>
/// nanoCLR stops every thread during a TLS handshake, which has no time limit, so a server that accepts and then says
/// nothing ends in a reset by the watchdog. A mark in flash keeps that from becoming a loop: each start that
/// finds the last one died while dialling keeps off the network for twice as long, and counts meanwhile.
/// </summary>
public sealed class DialGuard
{
    private const int FirstHoldMs = 120_000;
    private const int MostDoublings = 3;

    // Enough to try both MQTT and HTTPS. It bounds the writes; a later hang costs one more reset before it is marked.
    private const int DialsMarked = 4;

    private readonly TwoSlotRecord _record;

    // Starts in a row that ended in a dial. Once the hold is at its longest, it alternates between two numbers.
    private readonly int _hangs;
    private int _dials;

    public DialGuard(IFlash flash)
    {
        _record = new TwoSlotRecord(flash, "dial");
        _hangs = _record.Load() is { } mark ? mark[0] : 0;
    }

    /// <summary>True at every other such start, so that an address that hangs cannot hide the spare one.</summary>
    internal bool BeginsWithSpare => _hangs % 2 == 1;

    public bool MayDial(long uptimeMs) =>
        _hangs == 0 || uptimeMs >= FirstHoldMs << (_hangs > MostDoublings ? MostDoublings : _hangs - 1);

    public void Dialling() => Mark(_hangs > MostDoublings + 1 ? _hangs - 1 : _hangs + 1);

    /// <summary>The dial has come back, whether or not it got through.</summary>
    public void Returned()
    {
        Mark(0);
        _dials++;
    }

    private void Mark(int hangs)
    {
        if (_dials < DialsMarked)
        {
            _record.TrySave(new[] { (byte)hangs });
        }
    }
}
