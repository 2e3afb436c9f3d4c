using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Shelters;

internal enum Mark
{
    None,
    Yes,
    No,
    Conditional,
    Other,
}

/// <summary>Reads a list's marks for yes and no: hazards, pets, care.</summary>
internal static partial class Marks
{
    /// <summary>Stands for "not known" in a column of hazards, where a blank means no.</summary>
    public const string Unknown = "?";

    /// <summary>Null for a blank, and for a mark that is neither yes nor no.</summary>
    public static bool? Of(Row row, Column column) =>
        row.Table.MatchesOf(column) is [var match, ..] ? Of(row, match.Place) : null;

    public static bool? Of(Row row, int place)
    {
        string text = row.Text(place);
        Mark mark = In(text);
        if (mark is Mark.Conditional or Mark.Other)
        {
            Notice notice = mark == Mark.Other ? Notice.UnknownMark : Notice.ConditionalMark;
            row.Warn(notice, CellText.Quote(text), row.Table.Quoted(place));
        }

        return mark switch { Mark.Yes => true, Mark.No => false, _ => null };
    }

    public static Mark In(string text) => text switch
    {
        "" => Mark.None,
        "1" or "○" => Mark.Yes,
        "0" or "×" => Mark.No,
        _ => InFolded(CellText.Fold(text).ToLowerInvariant().TrimEnd('\uFE0E', '\uFE0F')),
    };

    private static Mark InFolded(string text) => text switch
    {
        "" or Unknown or "不明" or "-1" => Mark.None,
        "1" or "1.0" or "1,0" or "○" or "〇" or "◯" or "◎" or "●" or "⭕" or "o" or "✓" or "✔" or "レ" or "true" or "t"
            or "yes" or "y" or "可" or "可能" or "同行可" or "使用可" or "利用可" or "開設" or "有" or "有り" or "あり" or "適"
            or "はい" or "対応" or "対象" or "指定" or "該当" or "非公開" => Mark.Yes,
        "0" or "0.0" or "0,0" or ['×' or '✕' or '✖' or '☓' or '✗' or '❌', ..] or "x" or "-" or "ー" or "false" or "f"
            or "no" or "n" or "不可" or "使用不可" or "利用不可" or "否" or "無" or "無し" or "なし" or "不適" or "いいえ"
            or "非対応" or "対象外" or "非該当" or "公開" => Mark.No,
        ['△' or '▲' or '○' or '〇' or '◯' or '◎' or '●', ..] => Mark.Conditional,
        _ => Condition().IsMatch(text) ? Mark.Conditional : Mark.Other,
    };

    [GeneratedRegex(@"[0-9一二三四五]\s*(階|f\b)|上層?階|屋上|のみ|条件|一部|状況|^可.+|(upper|[0-9](st|nd|rd|th)) floor|only|partial")]
    private static partial Regex Condition();
}
