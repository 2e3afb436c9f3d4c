using System.Text.RegularExpressions;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Tells 指定避難所, 指定緊急避難場所 and 福祉避難所 apart, from whatever a list says of them.</summary>
internal sealed partial class ListedDesignations
{
    private readonly List<(int Place, Designations Marked)> _marks = [];
    private readonly List<int> _worded = [];
    private readonly List<int> _admitted = [];
    private readonly Dictionary<string, Designations> _words = [];
    private readonly Designations _ofTheList;
    private readonly bool _stated;

    public ListedDesignations(Table table, TableOptions options)
    {
        _worded.AddRange(table.MatchesOf(ShelterColumns.Designation).Select(match => match.Place));
        _stated = options.Columns.ContainsKey(ShelterColumns.Designation.Name)
            || table.MatchesOf(ShelterColumns.Designation) is [{ Fit: Fit.Plain }];
        if (_stated)
        {
            return;
        }

        int[] names = [.. table.MatchesOf(ShelterColumns.Name).Select(match => match.Place)];
        foreach ((int place, string header) in table.Headers.Index())
        {
            string key = CellText.Key(header);
            if (names.Contains(place))
            {
                _ofTheList |= key.Contains("指定") || key.Contains("福祉") ? In(key) : Designations.None;
            }
            else if (Overlap().Match(key) is { Success: true } overlap)
            {
                // The national formats list one kind, and mark its overlap with the other.
                Designations other = In(key);
                _ofTheList |= other == Designations.Shelter ? Designations.EmergencySite : Designations.Shelter;
                if (!overlap.Groups["address"].Success)
                {
                    _marks.Add((place, other));
                }
            }
            else if (MarkHeader().IsMatch(Column.KeysOf(header).Bare))
            {
                _marks.Add((place, In(key == "福祉" ? "福祉避難所" : key)));
            }
            else if (WordedHeader().IsMatch(key))
            {
                _worded.Add(place);
            }
            else if (AdmittedHeader().IsMatch(key))
            {
                _admitted.Add(place);
            }
        }
    }

    /// <summary>The column that only a 福祉避難所 fills in: whom it admits.</summary>
    public bool AdmitsThoseNeedingCare(Row row) =>
        _admitted.Exists(
            place => row.Text(place) is var text && NeedingCare().IsMatch(text) && !Anyone().IsMatch(text));

    public Designations Of(Row row)
    {
        Designations found = _worded.Aggregate(Designations.None, (all, place) => all | Cached(row.Text(place)));
        if (_stated)
        {
            return found;
        }

        foreach ((int place, Designations marked) in _marks)
        {
            found |= Marks.In(row.Text(place)) is Mark.Yes or Mark.Conditional ? marked : Designations.None;
        }

        if (AdmitsThoseNeedingCare(row) || row.Text(ShelterColumns.Name).Contains("福祉避難", StringComparison.Ordinal))
        {
            found |= Designations.Welfare;
        }

        found |= OfNationalId(row.Text(ShelterColumns.Id));
        bool isWelfareAlone = found == Designations.Welfare && _ofTheList == Designations.Shelter;
        return isWelfareAlone ? found : found | _ofTheList;
    }

    /// <summary>全国共通避難所・避難場所ID: "E", the city, the site, then 11, 12 or 20 for its kind, and a serial.</summary>
    private static Designations OfNationalId(string id) => id.Length == 14 && id[0] == 'E'
        ? id[11..13] switch
        {
            "11" => Designations.Shelter,
            "12" => Designations.Welfare,
            "20" => Designations.EmergencySite,
            _ => Designations.None,
        }
        : Designations.None;

    private Designations Cached(string text) =>
        _words.TryGetValue(text, out Designations known) ? known : _words[text] = In(CellText.Key(text));

    private static Designations In(string key)
    {
        Designations found = Welfare().IsMatch(key) ? Designations.Welfare : Designations.None;
        key = Welfare().Replace(key, "_");
        found |= EmergencySite().IsMatch(key) ? Designations.EmergencySite : Designations.None;
        key = EmergencySite().Replace(key, "_");
        return found | (Shelter().IsMatch(key) ? Designations.Shelter : Designations.None);
    }

    [GeneratedRegex("福祉(子ども)?避難(所|施設|場所)|^福祉$|二次避難所|welfare(shelter)?|specialneeds(shelter)?")]
    private static partial Regex Welfare();

    [GeneratedRegex("避難(場所|地|ビル|タワー)|緊急避難所|emergencysite|evacuation(site|area)")]
    private static partial Regex EmergencySite();

    [GeneratedRegex("避難所|shelter(?!s)")]
    private static partial Regex Shelter();

    [GeneratedRegex("^指定(緊急避難場所|避難所)との?(重複|兼用|(?<address>住所同一))")]
    private static partial Regex Overlap();

    [GeneratedRegex("^(福祉|(種別|区分)?(指定)?((一般|福祉)?避難所|(緊急|広域|一時)?避難場所)(の?(指定|有無|該当|フラグ))*|welfare(shelter)?)$")]
    private static partial Regex MarkHeader();

    [GeneratedRegex("種別|種類|区分|分類|タイプ|カテゴリ|^(p20004|folder)$|type|kind|category")]
    private static partial Regex WordedHeader();

    [GeneratedRegex("^(受け?入れ?)?対象者$|^accept$")]
    private static partial Regex AdmittedHeader();

    [GeneratedRegex("配慮|援護|支援|介護|高齢|障[害が碍]|妊|乳幼児|医療|難病|在校生|利用者|特定した")]
    private static partial Regex NeedingCare();

    [GeneratedRegex("一般|誰でも|どなたでも|全住民|制限なし|を?含む")]
    private static partial Regex Anyone();
}
