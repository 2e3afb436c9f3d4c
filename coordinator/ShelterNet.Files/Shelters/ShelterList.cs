using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>A shelter list, and how it was read.</summary>
/// <param name="Shelters">In the file's order, each with an id of its own.</param>
/// <param name="LeftOut">Those that do not suit the hazard asked for.</param>
/// <param name="Format">For people, such as "CSV, CP932".</param>
/// <param name="Columns">Each field that was read, with the header that it came from.</param>
internal sealed record ShelterList(IReadOnlyList<Shelter> Shelters, IReadOnlyList<Shelter> LeftOut, string Format,
    IReadOnlyDictionary<string, string> Columns)
{
    /// <summary>How each column that names a hazard was taken.</summary>
    public IReadOnlyList<HazardColumn> HazardColumns { get; init; } = [];
}

internal sealed record ShelterListOptions : TableOptions
{
    /// <summary>Leaves out the shelters that do not suit every one of these.</summary>
    public Hazards Hazard { get; init; }

    /// <summary>Square metres a person, for a shelter that has a floor area and no capacity.</summary>
    public double? AreaPerPerson { get; init; }

    /// <summary>Seats for a shelter whose capacity is unknown.</summary>
    public int? DefaultCapacity { get; init; }
}
