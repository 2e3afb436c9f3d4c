namespace ShelterNet.Terminal.Panel;

/// <summary>Makes one press of a contact's bounces, and notices a key that stays down.</summary>
internal sealed class Contacts
{
    private const int Keys = (int)Key.NewEvent + 1;
    private const int SettleMs = 40;

    private readonly bool[] _down = new bool[Keys];

    // The uptime before which each contact may still be bouncing from its last change.
    private readonly long[] _settledAtMs = new long[Keys];
    private int _downCount;

    /// <returns>Whether this begins a press.</returns>
    public bool Set(Key key, bool down, long uptimeMs)
    {
        int index = (int)key;
        if (down == _down[index])
        {
            return false;
        }

        bool press = down && uptimeMs >= _settledAtMs[index];
        _down[index] = down;
        _downCount += down ? 1 : -1;
        _settledAtMs[index] = uptimeMs + SettleMs;
        return press;
    }

    public bool AnyHeld(int forMs, long uptimeMs)
    {
        for (int index = 0; _downCount > 0 && index < Keys; index++)
        {
            if (_down[index] && uptimeMs - _settledAtMs[index] >= forMs)
            {
                return true;
            }
        }

        return false;
    }
}
