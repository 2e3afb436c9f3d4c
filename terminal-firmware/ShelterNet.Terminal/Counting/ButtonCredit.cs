namespace ShelterNet.Terminal.Counting;

/// <summary>People whom staff have just counted with a button. When they then cross the beams they are not counted again.</summary>
internal sealed class ButtonCredit
{
    private const int LastsMs = 10_000;

    private int _people;
    private long _untilMs;

    /// <param name="people">Below zero to take back a press.</param>
    public void Add(int people, long uptimeMs)
    {
        _people = (uptimeMs < _untilMs && _people > 0 ? _people : 0) + people;
        _untilMs = uptimeMs + LastsMs;
    }

    public bool TryUse(long uptimeMs)
    {
        if (_people <= 0 || uptimeMs >= _untilMs)
        {
            return false;
        }

        _people--;
        return true;
    }
}
