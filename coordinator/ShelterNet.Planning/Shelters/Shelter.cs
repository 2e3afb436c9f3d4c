using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Shelters;

/// <summary>A shelter as the city lists it. Null means unknown, which is never the same as zero or no.</summary>
/// <param name="Capacity">Seats. Zero is a place that people can start from but not stay in.</param>
internal sealed record Shelter(string Id, string Name, GeoPoint? Position, int? Capacity)
{
    /// <summary>People forecast to come to this shelter first.</summary>
    public int? Expected { get; init; }

    /// <summary>The kind of facility, such as 小学校.</summary>
    public string? Type { get; init; }

    /// <summary>The cost of staying open for one step of a closing schedule.</summary>
    public double? OperatingCost { get; init; }

    public string? NameKana { get; init; }

    public string? NameEnglish { get; init; }

    public string? Address { get; init; }

    /// <summary>The hazards that the list says it suits.</summary>
    public Hazards Suits { get; init; }

    /// <summary>The hazards that the list says it does not suit. A hazard in neither set is unknown.</summary>
    public Hazards DoesNotSuit { get; init; }

    public bool? TakesPets { get; init; }

    public bool? GivesCare { get; init; }

    /// <summary>Kept off public pages and feeds, and never named on another shelter's sign.</summary>
    public bool Hidden { get; init; }

    public Designations Designations { get; init; }

    /// <summary>The floor that people can use, in square metres.</summary>
    public double? FloorArea { get; init; }

    /// <summary>The neighbourhood or school district that it serves.</summary>
    public string? District { get; init; }

    /// <summary>Reception desks.</summary>
    public int? Desks { get; init; }

    /// <summary>Whether ordinary guidance may send people here. A 福祉避難所 is kept for those who need care.</summary>
    public bool TakesRedirects => !Hidden && !Designations.HasFlag(Designations.Welfare);

    /// <summary>False only where the list says that it does not suit one of these hazards: many lists say nothing of hazards.</summary>
    public bool MayBeUsedIn(Hazards hazards) => (DoesNotSuit & hazards) == Hazards.None;
}
