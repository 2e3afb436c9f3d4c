using System.Text.RegularExpressions;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Shelters;

/// <summary>
/// Tells whether a column that names a hazard says that shelters suit it. "洪水" over ○ does; "洪水浸水の有無" says
/// the opposite. So a header is read only if every word in it is known to be harmless.
/// </summary>
internal static partial class HazardHeaders
{
    /// <param name="rest">The header's key without the hazards' names.</param>
    /// <param name="cells">The column's distinct values, without the blank.</param>
    public static HazardSense SenseOf(string rest, IReadOnlyCollection<string> cells)
    {
        if (cells.Count == 0)
        {
            return HazardSense.Blank;
        }

        rest = Scenario().Replace(rest, "");
        if (Risk().IsMatch(rest))
        {
            return HazardSense.Risk;
        }

        string[] folded = [.. cells.Select(cell => CellText.Fold(cell).ToLowerInvariant())];
        if (folded.Any(Measurement().IsMatch) || cells.All(cell => Marks.In(cell) == Mark.Other))
        {
            return HazardSense.Unclear;
        }

        // "可" and "不適" carry the sense themselves, whatever else the header says.
        if (folded.All(Verdict().IsMatch) && !OtherSubject().IsMatch(rest))
        {
            return HazardSense.Suits;
        }

        // Under a bare "洪水", "有" may as well mean that the site floods.
        bool saysSuits = Suitability().IsMatch(rest);
        bool isPlain = Filler().Replace(Suitability().Replace(rest, ""), "") == "";
        bool tellsPresence = rest.Contains("有無", StringComparison.Ordinal) || folded.Any(Presence().IsMatch);
        return isPlain && (saysSuits || !tellsPresence) ? HazardSense.Suits : HazardSense.Unclear;
    }

    /// <summary>Which flood a mark is for.</summary>
    [GeneratedRegex("想定最大(規模)?|最大規模|計画規模|l[12]|レベル[12]")]
    private static partial Regex Scenario();

    [GeneratedRegex(
        "区域|地域|域内|エリア|浸水(?!害|時)|深|高さ|水位|標高|危険|リスク|想定|予想|予測|到達|警戒|おそれ|恐れ|可能性|影響|被害|被災|履歴|実績"
        + "|ハザード|不可|不適|不能|除|以外|対象外|非対応|禁止|注意|しない|できない|zone|area|depth|risk|height|prone|plain|danger|expos"
        + "|vulnerab|affect|damage|threat|warning|hazard$|^in$|^not|unsafe|unsuit")]
    private static partial Regex Risk();

    [GeneratedRegex(
        "(指定)?(緊急)?避難(所|場所|施設|先)?|指定|開設(される|する)?|対応(している|する|可否|可能?)?|対象(とする|となる)?|適(否|用|合|性)|可否"
        + "|(利用|使用)(できる|可否|可能?)?|種別|種類|区分|suit(s|able|ability)?|safe|usable|ok|shelter|designated|type|support(s|ed)?")]
    private static partial Regex Suitability();

    [GeneratedRegex(
        @"災害|異常な|現象|大規模な?|大型|氾濫|大雨|台風|豪雨|及び|および|または|又は|有無|発生|場合|フラグ|注|\p{L}{1,4}川|[のにとや時等用別]"
        + "|disasters?|hazards?|large|major|scale|flag|flg|for|and|or|is|df|[0-9]")]
    private static partial Regex Filler();

    [GeneratedRegex("臨時情報|ペット|駐車|車|宿泊|ビル|タワー|pet|parking")]
    private static partial Regex OtherSubject();

    [GeneratedRegex("^((使用|利用)?(可能?|不可)|否|不?適)$")]
    private static partial Regex Verdict();

    [GeneratedRegex("^(有り?|あり|無し?|なし|該当|非該当)$")]
    private static partial Regex Presence();

    /// <summary>A depth, or a rank or count beyond the 0 and 1 of marks.</summary>
    [GeneratedRegex(@"^(?!(-?1|0)([.,]0+)?$)[0-9]+([.,][0-9]+)?$|^[~〜]?[0-9.~〜 -]+c?m")]
    private static partial Regex Measurement();
}
