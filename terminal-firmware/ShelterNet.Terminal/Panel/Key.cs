namespace ShelterNet.Terminal.Panel;

/// <summary>Everything that staff can press. The digits are 0 to 9, and have no names.</summary>
public enum Key
{
    /// <summary>The keypad's '#'.</summary>
    Enter = 10,

    /// <summary>The keypad's '*'.</summary>
    Cancel,
    Recount,
    Full,
    AdmitAll,
    ByHand,
    Admit,
    SendOn,
    Leave,
    Undo,
    NewEvent,
}
