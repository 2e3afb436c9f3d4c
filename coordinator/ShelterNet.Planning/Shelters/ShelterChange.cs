namespace ShelterNet.Planning.Shelters;

/// <summary>One shelter as it stands, and as an incoming list has it.</summary>
internal sealed record ShelterChange(Shelter Before, Shelter After)
{
    private static readonly (string Name, Func<Shelter, object?> Value)[] Compared =
    [
        ("name", shelter => shelter.Name),
        ("position", shelter => shelter.Position),
        ("capacity", shelter => shelter.Capacity),
        ("expected", shelter => shelter.Expected),
        ("type", shelter => shelter.Type),
        ("operating_cost", shelter => shelter.OperatingCost),
        ("name_kana", shelter => shelter.NameKana),
        ("name_en", shelter => shelter.NameEnglish),
        ("address", shelter => shelter.Address),
        ("hazards", shelter => (shelter.Suits, shelter.DoesNotSuit)),
        ("pets", shelter => shelter.TakesPets),
        ("care", shelter => shelter.GivesCare),
        ("hidden", shelter => shelter.Hidden),
        ("designation", shelter => shelter.Designations),
        ("floor_area", shelter => shelter.FloorArea),
        ("district", shelter => shelter.District),
        ("desks", shelter => shelter.Desks),
    ];

    /// <summary>The fields that differ, by their names in a shelter list.</summary>
    public IReadOnlyList<string> Fields => [.. Compared.Where(each => !Equals(each.Value(Before), each.Value(After))).Select(each => each.Name)];
}
