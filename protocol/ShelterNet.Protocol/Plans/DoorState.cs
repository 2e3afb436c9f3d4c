namespace ShelterNet.Protocol.Plans;

/// <summary>What the city has said about this door.</summary>
public enum DoorState
{
    Open,

    /// <summary>The shelter is not open, so nobody is told to come in unless its staff say so.</summary>
    Closed,

    /// <summary>Travel is unsafe: everyone comes in, whatever the blocks or a "full" mark say.</summary>
    AdmitAll,
}
