namespace ShelterNet.Planning.Shelters;

/// <summary>What a city has designated a place as. The numbers are stored, so they never change.</summary>
[Flags]
internal enum Designations
{
    /// <summary>The list does not say.</summary>
    None = 0,

    /// <summary>指定避難所: for staying in.</summary>
    Shelter = 1,

    /// <summary>指定緊急避難場所: for surviving the hazard. It may be a park or a roof.</summary>
    EmergencySite = 2,

    /// <summary>福祉避難所: kept for people who need care.</summary>
    Welfare = 4,
}

/// <summary>Designations as files and JSON spell them.</summary>
internal static class DesignationNames
{
    private static readonly (Designations Designation, string Name)[] Names =
    [
        (Designations.Shelter, "shelter"),
        (Designations.EmergencySite, "emergency-site"),
        (Designations.Welfare, "welfare"),
    ];

    public static IReadOnlyList<string> In(Designations designations) =>
        [.. Names.Where(each => designations.HasFlag(each.Designation)).Select(each => each.Name)];
}
