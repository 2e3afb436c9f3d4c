using System;

namespace ShelterNet.Terminal.Panel;

[Flags]
public enum Lamps
{
    None = 0,

    /// <summary>Blinks for each passage or press that changed a count.</summary>
    Counted = 1,
    Offline = 2,
    Fault = 4,

    /// <summary>Staff have marked the shelter full, or are admitting everyone.</summary>
    Overruled = 8,
    ByHand = 16,
    All = Counted | Offline | Fault | Overruled | ByHand,
}
