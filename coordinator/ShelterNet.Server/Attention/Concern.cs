namespace ShelterNet.Server.Attention;

/// <summary>One thing that an operator should know or do.</summary>
/// <param name="Shelter">Its number.</param>
/// <param name="People">What it counts depends on the kind.</param>
/// <param name="Detail">The part that is failing, or a terminal's fault.</param>
internal sealed record Concern(ConcernKind Kind, int? Shelter = null, string? Terminal = null, int? People = null, long? AgeSeconds = null, string? Detail = null);

/// <summary>The most urgent first.</summary>
internal enum ConcernKind
{
    Failing,

    /// <summary>People expected beyond every seat.</summary>
    SeatsMissing,

    /// <summary>An unopened shelter, and the people whom it would seat or spare a longer walk.</summary>
    WouldHelp,

    /// <summary>People beyond the capacity.</summary>
    OverCapacity,

    /// <summary>Seats elsewhere that the silent terminal still holds.</summary>
    Silent,
    AbsurdCount,
    Fault,
    OldPlan,

    /// <summary>People still counted inside.</summary>
    ClosedWithPeople,
    Full,

    /// <summary>Seats left.</summary>
    Filling,
    RecountAdvised,
    NotCounted,
    NoCapacity,
}
