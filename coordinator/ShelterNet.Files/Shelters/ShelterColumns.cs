using System.Text.RegularExpressions;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>
/// The headers of shelter lists: the Digital Agency's standard open data set, the Geospatial Information Authority's,
/// 国土数値情報 P20 and everyday names. Contact persons and telephone numbers have no field, so they are never kept.
/// </summary>
internal static partial class ShelterColumns
{
    /// <summary>The words for a shelter, which people put before any header.</summary>
    public const string Place = "(指定)?(緊急|一時|広域|福祉)?(避難所|避難場所|避難施設|避難先|施設|場所)+等?の?|(evacuation)?(shelter|facility|site|place|center|centre)";

    private const string Contact = "担当|管理者|責任者|代表者|連絡|氏名|電話|contact|manager|owner|person(?!s)|phone|mail";
    private const string Kana = "カナ|かな|ガナ|がな|よみ|読み|ヨミ|kana|yomi|reading";
    private const string English = "英字|英語|英文|英名|ローマ字|english|romaji|nameen";
    private const string Seats = "(収容|受け?入れ?|避難可能)(可能|想定|予定|見込み?)?(人数|人員|者数|定員|能力|人口|数|力)|定員";

    /// <summary>Things other than people that a shelter has a capacity for.</summary>
    private const string NotSeats =
        "屋外|outdoor|世帯|[百千万]人|率|現在|残|ペット|動物|駐車|車両|台数|トイレ|貯水|給水|発電|算[出定](根拠|方法|基準)$|備考"
        + "|pet|animal|dog|livestock|parking|vehicle|^car(?!e)|water|tank|generator|fuel|power|toilet|meal|feeding"
        + "|storage|wheelchair|household|remaining|percent|used|capacity(status|unit|note|source|type)";

    /// <summary>Areas that are not floor which people can use.</summary>
    private const string NotFloor =
        "敷地|屋外|校庭|グラウンド|グランド|(?<!屋内)運動場|駐車|公園|[1一]人|あたり|当た?り|浸水|区域|shape|site|land|lot|parking|outdoor|perperson";

    public static Column Id { get; } = new(
        "id", $"共通id|識別(子|番号)|管理(番号|id)|({Place})(id|コード|番号|no|code|number)", lastResort: "no|番号|整理番号|通し?番号?|連番|コード|code|number|featureid");

    public static Column Name { get; } = new(
        "name", $"名称|名前|p20002|({Place})(名称?|name)|name(ja|jp)", $"({Place})(名|name)|^名称",
        $"{Contact}|{Kana}|{English}", $"{Place}|建物名称?|学校名|title|placemark");

    public static Column Capacity { get; } = new(
        "capacity",
        $"p20005|seats|max(people|persons|occupancy)|.*({Seats}).*"
            + $"|({Place}|max(imum)?|total|evac(uation)?|indoor|people|persons?|occupant|design|seat(ing)?)*capacity"
            + "(max|total|indoors?|people|persons?|pax|evac(uation)?|[0-9])*",
        unless: NotSeats,
        lastResort: $"屋外({Seats})人?|({Seats})屋外人?|outdoorcapacity|人数|収容|(?!.*({NotSeats})).*capacity.*")
    { Accepts = header => !IsArea(header) };

    /// <summary>
    /// A bare "面積" or a gross floor area may hold walls, corridors or the grounds, so it is a last resort.
    /// </summary>
    public static Column FloorArea { get; } = new(
        "floor_area",
        $"(({Place})?(有効|収容|避難|居住|使用|利用|受け?入れ?|屋内|体育館)+(可能)?(部分|スペース)?|{Place})の?床?面積(平方メートル|平米|m2)?"
            + "|床面積|(usable|net|floor)+(area|space)(m2|sqm|sqft)?",
        $"(有効|収容|避難|居住|屋内|体育館).*面積|面積屋内|{Seats}|capacity|floor(area|space)",
        $"{NotFloor}|延べ?床|建築|gross",
        $"p20006|(?!.*({NotFloor})).*(面積|施設規模|広さ|sqm|sqft|squaref|aream2).*")
    { Lenient = true, Accepts = header => IsArea(header) || CellText.Key(header) is "p20006" or "施設規模" };

    public static Column Designation { get; } = new("designation", "designations") { Lenient = true };

    public static Column District { get; } =
        new("district", "地区名?|(小?学校?|校)区名?|gakku|neighbou?rhood") { Lenient = true };

    public static Column Desks { get; } = new("desks", "receptiondesks|受付(窓口)?の?数|窓口数") { Lenient = true };

    public static Column Expected { get; } = new("expected", "forecast|expected(people|arrivals|evacuees)|(想定|予想|予測|見込み?)避難(者数?|人数)|避難(者数|人数)?(見込み?|予測|想定)(者?数)?");

    public static Column Type { get; } = new(
        "type", $"p20004|種別|種類|category|kind|({Place})(種別|種類|区分|分類|type)", unless: HazardWords.Any,
        lastResort: "区分|分類");

    public static Column OperatingCost { get; } = new("operating_cost", "cost|costperstep|(運営|運用|維持)(費用?|コスト|経費)");

    public static Column NameKana { get; } = new("name_kana", $"(({Place})?(名称?|name)?)(フリ|ふり)?({Kana})+(名称?|表記)?", unless: Contact);

    public static Column NameEnglish { get; } = new("name_en", $"(({Place})?(名称?|name)?)({English})(名称?|表記|name)?", unless: Contact);

    public static Column Address { get; } = new(
        "address", $"p20003|所在地連結表記|({Place})?(住所|所在地|所在地住所|address)", unless: $"{Contact}|{Kana}|{English}", lastResort: "所在|location");

    public static Column Pets { get; } = new("pets", "ペット(の?(可否?|同行(避難)?(可否?)?|同伴可?|受け?入れ?(可否?)?|対応))?|pet|pets?(allowed|friendly|ok)");

    public static Column Care { get; } = new("care", "福祉避難所(指定|の?有無|該当)?|福祉|要配慮者(対応|受け?入れ?)?|介護(対応)?|welfare(shelter)?|specialneeds");

    public static Column Hidden { get; } =
        new("hidden", "(非公開|非公表|非表示)(フラグ)?|(hide|hidden)(from(the)?public|onmap)?|confidential");

    /// <summary>The opposite of <see cref="Hidden"/>.</summary>
    public static Column Public { get; } =
        new("public", "(一般)?公[開表](区分|可否|の?有無|フラグ|非公開)?|(show|visible)(to)?public|ispublic") { Lenient = true };

    /// <summary>One cell that names the hazards, such as "洪水、地震".</summary>
    public static Column HazardList { get; } = new(
        "hazards",
        "災害(の?種[別類]|区分)|(対応|対象|適用|適応|開設|指定|利用|使用)(する|とする|となる|している|される|できる|可能な?)?(災害(の?種[別類])?|異常な現象の種類)"
            + "|(suitable|supported)(for|hazards|disasters)|(hazard|disaster)types?")
    { Lenient = true, Accepts = header => !NamesOneHazard(header) };

    /// <summary>P20's mark for a shelter whose hazards the city did not classify.</summary>
    public static Column Unclassified { get; } = new("hazards_unclassified", "p20012");

    /// <summary>
    /// These find the header and take the user's choices. <see cref="ListedHazards"/> decides what is read.
    /// </summary>
    public static IReadOnlyList<(Hazards Hazard, Column Column)> HazardFlags { get; } =
    [
        .. HazardWords.All.Select(each => (each.Hazard,
            new Column(HazardNames.Of(each.Hazard).Replace('-', '_'), each.Words, each.Words) { Repeats = true })),
    ];

    public static IReadOnlyList<Column> All { get; } =
    [
        Id, Name, Positions.Lat, Positions.Lon, Capacity, Positions.Both, .. Positions.Parts, Expected, Type,
        OperatingCost, NameKana, NameEnglish, Address, FloorArea, .. HazardFlags.Select(flag => flag.Column),
        HazardList, Unclassified, Pets, Care, Hidden, Public, Designation, District, Desks, Positions.Datum,
    ];

    /// <summary>Remarks have no field, since they name people. They are only searched.</summary>
    public static int[] RemarksOf(Table table) => table.PlacesOf(RemarksHeader());

    /// <summary>"収容能力(㎡)" and "収容面積" are areas. "収容人数(2㎡/人)" and "収容人数(面積÷2)" are not.</summary>
    public static bool IsArea(string header)
    {
        string text = AreaPerPerson().Replace(CellText.Fold(header).ToLowerInvariant(), "");
        return AreaUnitAlone().IsMatch(text) || (AreaWord().IsMatch(text) && !PeopleWord().IsMatch(text));
    }

    /// <summary>"災害種別(洪水)" is a column of marks, and "災害種別(洪水、地震など)" a list with examples.</summary>
    private static bool NamesOneHazard(string header) =>
        HazardWords.In(CellText.Key(header)) is (not Hazards.None, var rest)
        && !rest.Contains('等') && !rest.Contains("など", StringComparison.Ordinal);

    [GeneratedRegex("^(備考|摘要|特記|注記|メモ|説明|概要|その他|remarks?|notes?|comments?|description)")]
    private static partial Regex RemarksHeader();

    [GeneratedRegex(@"[0-9.]+\s*(㎡|m2|m²|平米|平方メートル|坪|畳)|(㎡|m2|m²)\s*/\s*1?\s*人")]
    private static partial Regex AreaPerPerson();

    [GeneratedRegex(@"[(\[_ :]\s*(㎡|m2|m²|平米|平方メートル|坪|畳|sq[._ ]?(m|ft))\s*[)\]]?$")]
    private static partial Regex AreaUnitAlone();

    [GeneratedRegex(@"面積|広さ|㎡|m2|m²|平米|平方|坪|畳|(?<![a-z])area|floor.?(area|space)|sq[._ ]?(m|f)|square.?[mf]")]
    private static partial Regex AreaWord();

    [GeneratedRegex(@"人数|人員|定員|者数|人口|[(\[][人名][)\]]|people|persons|seats")]
    private static partial Regex PeopleWord();
}
