namespace ShelterNet.Terminal.Counting;

/// <summary>
/// Tells passages from two beams set closer together than a body is deep. Someone has passed who came from one side,
/// broke both beams at once, and left by the other side, however long it took and however they swayed.
/// Sides, and sets of beams, are sums of <see cref="Outer"/> and <see cref="Inner"/>.
/// </summary>
internal sealed class Doorway
{
    public const int Outer = 1;
    public const int Inner = 2;
    public const int Both = Outer | Inner;

    // The gap between two people close together crosses from beam to beam within this, even at a shuffle.
    // It looks like one person backing up, but nobody can stop and reverse so fast.
    private const int GapCrossesMs = 400;

    // A hand or a stick is too thin to break both beams. What breaks one this soon after it came from the same side.
    private const int ThinThingLeadsMs = 200;

    private int _broken;

    // The side that whatever is in the beams came from; Both where they broke together.
    private int _from;
    private bool _brokeBoth;

    // Until when a return to the near beam is the next person, and until when a first break follows a thin thing.
    private long _gapUntilMs = -1;
    private long _thinUntilMs = -1;

    public void Break(int beams, long uptimeMs)
    {
        if ((beams & ~_broken) == 0)
        {
            return;
        }

        if (_broken == 0 && uptimeMs > _thinUntilMs)
        {
            _from = beams;
        }

        _broken |= beams;
        _brokeBoth |= _broken == Both;
    }

    /// <returns>1 when someone has gone in, -1 when someone has gone out, and otherwise 0.</returns>
    public int Clear(int beams, long uptimeMs)
    {
        int last = _broken;
        _broken &= ~beams;
        if (_broken == last)
        {
            return 0;
        }

        if (_broken == 0)
        {
            bool passed = _brokeBoth && last != _from;
            _thinUntilMs = _brokeBoth ? -1 : uptimeMs + ThinThingLeadsMs;
            return End(!passed ? 0 : _from == Outer || (_from == Both && last == Inner) ? 1 : -1);
        }

        if (_broken != _from)
        {
            _gapUntilMs = uptimeMs + GapCrossesMs;
            return 0;
        }

        return uptimeMs < _gapUntilMs ? End(_from == Outer ? 1 : -1) : 0;
    }

    private int End(int passage)
    {
        _brokeBoth = false;
        _gapUntilMs = -1;
        return passage;
    }
}
