namespace ShelterNet.Protocol.Plans;

public enum EventKind
{
    /// <summary>No event has been declared. Terminals guide people all the same.</summary>
    Standby,

    /// <summary>Every sign and page says that it is a drill.</summary>
    Drill,

    Real,
}
