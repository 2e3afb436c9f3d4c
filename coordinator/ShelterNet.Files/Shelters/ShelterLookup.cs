using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Finds the shelter that a cell of another table means: by its id, or by a name that only one shelter has.</summary>
/// <param name="leftOut">Shelters that tables may name, though they have no place in the list.</param>
internal sealed class ShelterLookup(IReadOnlyList<Shelter> shelters, IReadOnlyList<Shelter>? leftOut = null)
{
    /// <summary>The headers of a column that names a shelter, for <see cref="Column"/>'s <c>alsoCalled</c>.</summary>
    public const string Headers = $"id|共通id|({ShelterColumns.Place})(id|コード|番号|no|code)?";

    /// <summary>Likewise for its <c>lastResort</c>: names serve where there are no ids.</summary>
    public const string NameHeaders = $"name|名称|({ShelterColumns.Place})(名称?|name)";

    private readonly Shelter[] _all = [.. shelters, .. leftOut ?? []];
    private Dictionary<string, int>? _byId;
    private ILookup<string, int>? _byLooseId;
    private ILookup<string, int>? _byName;

    public IReadOnlyList<Shelter> Shelters => shelters;

    public bool Knows(Row row, Column column) => Candidates(row.Text(column)).Length > 0;

    /// <summary>The shelter's place in the list, or null for one that was left out. An unknown shelter is refused.</summary>
    public int? Find(Row row, Column column)
    {
        string text = row.RequiredText(column);
        int place = Candidates(text) switch
        {
            [var only] => only,
            [] => throw row.Error(Refusal.NoSuchShelter, CellText.Quote(text)),
            var several => throw row.Error(Refusal.TwoShelters, CellText.Quote(text), _all[several[0]].Id, _all[several[1]].Id),
        };
        if (_all[place].Id != text && _all[place].Name != text)
        {
            row.Warn(Notice.LooseShelterName, CellText.Quote(text), _all[place].Id);
        }

        return place < shelters.Count ? place : null;
    }

    private int[] Candidates(string text)
    {
        _byId ??= _all.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        if (_byId.TryGetValue(text, out int exact))
        {
            return [exact];
        }

        _byLooseId ??= _all.Index().ToLookup(each => Loose(each.Item.Id), each => each.Index);
        _byName ??= _all.Index().ToLookup(each => Loose(each.Item.Name), each => each.Index);
        string loose = Loose(text);
        return text == "" ? [] : [.. _byLooseId.Contains(loose) ? _byLooseId[loose] : _byName[loose]];
    }

    /// <summary>Spreadsheets drop an id's leading zeros, and data frames add ".0".</summary>
    private static string Loose(string text)
    {
        string folded = CellText.Fold(text).Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        return (folded.EndsWith(".0", StringComparison.Ordinal) ? folded[..^2] : folded).TrimStart('0');
    }
}
