namespace ShelterNet.Terminal.Script;

/// <summary>The same numbers on every runtime, which System.Random does not give.</summary>
internal sealed class Dice
{
    private long _state = 2022;

    public int Below(int limit)
    {
        _state = _state * 16_807 % int.MaxValue;
        return (int)(_state % limit);
    }
}
