using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>How a column that names a hazard was taken.</summary>
/// <param name="Place">In the table, from 0.</param>
/// <param name="Hazards">Those that its header names; for a list, those that its cells name.</param>
internal sealed record HazardColumn(int Place, string Header, Hazards Hazards, HazardSense Sense)
{
    /// <summary>Rows that it says suit, do not suit, and neither. All zero for a column that was not read.</summary>
    public (int Yes, int No, int Unsure) Counts { get; init; }
}

internal enum HazardSense
{
    /// <summary>Read: a mark says that the shelter suits the hazard.</summary>
    Suits,

    /// <summary>Read: each cell names the hazards that the shelter suits.</summary>
    List,

    /// <summary>Not read: it tells of danger at the site, or of being unsuited.</summary>
    Risk,

    /// <summary>Not read: it may mean either, or something else.</summary>
    Unclear,

    /// <summary>Not read: it is blank throughout.</summary>
    Blank,

    /// <summary>Not read: the user chose another column or none, or columns of marks say the same.</summary>
    SetAside,
}
