using System;

namespace ShelterNet.Protocol.Reports;

/// <summary>What a terminal knows to be wrong with itself.</summary>
[Flags]
public enum Faults
{
    None = 0,
    BeamStuck = 1,
    BeamChatter = 2,

    /// <summary>Totals cannot be saved, so those reported may be lost at the next power cut.</summary>
    Flash = 4,

    /// <summary>The last message from the coordinator could not be read.</summary>
    BadPlan = 8,

    /// <summary>A fault that this release has no name for.</summary>
    Other = 16,

    /// <summary>A button or key has been down for half a minute.</summary>
    KeyStuck = 32,

    /// <summary>About a fifth of the battery's charge is left, or less.</summary>
    BatteryLow = 64,
}
