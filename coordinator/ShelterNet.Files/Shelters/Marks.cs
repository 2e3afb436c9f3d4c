using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Reads a list's marks for yes and no: the hazards that a shelter suits, pets, care.</summary>
internal sealed class Marks(Table table, List<Row> rows)
{
    /// <summary>Stands for "not known" in a column of hazards, where a blank means no.</summary>
    public const string Unknown = "?";

    /// <summary>A blank means "not designated" only in a column that designates other shelters.</summary>
    private readonly (Hazards Hazard, HeaderMatch Match, bool BlankMeansNo)[] _flags =
    [
        .. from flag in ShelterColumns.HazardFlags
           from match in table.MatchesOf(flag.Column)
           where rows.Exists(row => row.Text(match) != "")
           select (flag.Hazard, match, rows.Exists(row => MarkIn(row.Text(match)) is Mark.Yes or Mark.Conditional)),
    ];

    /// <summary>Null for a blank, and for a mark that is neither yes nor no.</summary>
    public static bool? Of(Row row, Column column) => row.Table.MatchesOf(column) is [var match, ..] ? Read(row, match) : null;

    /// <summary>Of several columns for one hazard, such as two sizes of flood, the worst holds.</summary>
    public (Hazards Suits, Hazards DoesNotSuit) HazardsOf(Row row)
    {
        if (Of(row, ShelterColumns.Unclassified) == true)
        {
            return default;
        }

        (Hazards yes, Hazards no) = Listed(row);
        Hazards unsure = Hazards.None;
        foreach ((Hazards hazard, HeaderMatch match, bool blankMeansNo) in _flags)
        {
            bool? suits = blankMeansNo && row.Text(match) == "" ? false : Read(row, match);
            yes |= suits == true ? hazard : Hazards.None;
            no |= suits == false ? hazard : Hazards.None;
            unsure |= suits is null ? hazard : Hazards.None;
        }

        return (yes & ~no & ~unsure, no);
    }

    private (Hazards Yes, Hazards No) Listed(Row row)
    {
        string text = row.Text(ShelterColumns.HazardList);
        if (text == "" || _flags.Length > 0)
        {
            return default;
        }

        Hazards named = Hazards.None;
        foreach (string word in CellText.Fold(text).Split([',', '、', '・', '/', ';', '|'], StringSplitOptions.RemoveEmptyEntries))
        {
            var keys = Column.KeysOf(word);
            named = ShelterColumns.HazardFlags.Where(flag => flag.Column.FitOf(keys) != Fit.None).Aggregate(named, (all, flag) => all | flag.Hazard);
        }

        if (named == Hazards.None || text.AsSpan().ContainsAny("除外不×") || text.Contains("except", StringComparison.OrdinalIgnoreCase))
        {
            row.Warn(Notice.UnknownHazards, CellText.Quote(text));
            return default;
        }

        return (named, HazardNames.Each.Aggregate((all, hazard) => all | hazard) & ~named);
    }

    private static bool? Read(Row row, HeaderMatch match)
    {
        Mark mark = MarkIn(row.Text(match));
        if (mark is Mark.Conditional or Mark.Other)
        {
            row.Warn(mark == Mark.Other ? Notice.UnknownMark : Notice.ConditionalMark, CellText.Quote(row.Text(match)), row.Table.Quoted(match.Place));
        }

        return mark switch { Mark.Yes => true, Mark.No => false, _ => null };
    }

    private static Mark MarkIn(string text) => text == "" ? Mark.None : text == "1" ? Mark.Yes : CellText.Fold(text).ToLowerInvariant() switch
    {
        "" or Unknown or "不明" or "-1" => Mark.None,
        "1" or "1.0" or "1,0" or "○" or "〇" or "◯" or "◎" or "●" or "o" or "✓" or "✔" or "レ" or "true" or "yes" or "y"
            or "可" or "可能" or "同行可" or "有" or "有り" or "あり" or "適" or "はい" or "対応" or "指定" or "該当" or "非公開" => Mark.Yes,
        "0" or "0.0" or "0,0" or ['×' or '✕' or '✖' or '☓' or '✗', ..] or "x" or "-" or "ー" or "false" or "no" or "n"
            or "不可" or "否" or "無" or "無し" or "なし" or "不適" or "いいえ" or "非対応" or "対象外" or "非該当" or "公開" => Mark.No,
        ['△' or '▲' or '○' or '〇' or '◯', ..] => Mark.Conditional,
        _ => Mark.Other,
    };

    private enum Mark
    {
        None,
        Yes,
        No,
        Conditional,
        Other,
    }
}
