using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>
/// The headers of shelter lists: the Digital Agency's standard open data set, the Geospatial Information Authority's,
/// 国土数値情報 P20 and everyday names. Contact persons and telephone numbers have no field, so they are never kept.
/// </summary>
internal static class ShelterColumns
{
    /// <summary>The words for a shelter, which people put before any header.</summary>
    public const string Place = "(指定)?(緊急|一時|広域|福祉)?(避難所|避難場所|避難施設|避難先|施設|場所)+等?の?|(evacuation)?(shelter|facility|site|place|center|centre)";

    private const string Contact = "担当|管理者|責任者|代表者|連絡|氏名|電話|contact|manager|owner|person(?!s)|phone|mail";
    private const string Kana = "カナ|かな|ガナ|がな|よみ|読み|ヨミ|kana|yomi|reading";
    private const string English = "英字|英語|英文|英名|ローマ字|english|romaji|nameen";
    private const string Seats = "(収容|受け?入れ?|避難可能)(可能|想定|予定|見込み?)?(人数|人員|者数|定員|能力|人口|数|力)|定員|capacity";

    // A column of risks says the opposite of a column of flags.
    private const string Risk = "区域|深|高さ|水位|危険|リスク|想定(?!最大)|到達|警戒|不可|不適|備考|zone|depth|risk|height|station|prone";

    public static Column Id { get; } = new(
        "id", $"共通id|識別(子|番号)|管理(番号|id)|({Place})(id|コード|番号|no|code|number)", lastResort: "no|番号|整理番号|通し?番号?|連番|コード|code|number|featureid");

    public static Column Name { get; } = new(
        "name", $"名称|名前|p20002|({Place})(名称?|name)|name(ja|jp)", $"({Place})(名|name)|^名称", $"{Contact}|{Kana}|{English}", $"{Place}|建物名称?|学校名|title");

    public static Column Capacity { get; } = new(
        "capacity", $"p20005|seats|max(people|persons|occupancy)|.*({Seats}).*", unless: "屋外|outdoor|世帯|[百千万]人|率|現在|残|ペット|駐車|parking|算[出定](根拠|方法|基準)$|備考", lastResort: $"屋外({Seats})人?|({Seats})屋外人?|outdoorcapacity|人数|収容");

    public static Column Expected { get; } = new("expected", "forecast|expected(people|arrivals|evacuees)|(想定|予想|予測|見込み?)避難(者数?|人数)|避難(者数|人数)?(見込み?|予測|想定)(者?数)?");

    public static Column Type { get; } = new("type", $"p20004|種別|種類|category|kind|({Place})(種別|種類|区分|分類|type)", lastResort: "区分|分類");

    public static Column OperatingCost { get; } = new("operating_cost", "cost|costperstep|(運営|運用|維持)(費用?|コスト|経費)");

    public static Column NameKana { get; } = new("name_kana", $"(({Place})?(名称?|name)?)(フリ|ふり)?({Kana})+(名称?|表記)?", unless: Contact);

    public static Column NameEnglish { get; } = new("name_en", $"(({Place})?(名称?|name)?)({English})(名称?|表記|name)?", unless: Contact);

    public static Column Address { get; } = new(
        "address", $"p20003|所在地連結表記|({Place})?(住所|所在地|所在地住所|address)", unless: $"{Contact}|{Kana}|{English}", lastResort: "所在|location");

    public static Column Pets { get; } = new("pets", "ペット(の?(可否?|同行(避難)?(可否?)?|同伴可?|受け?入れ?(可否?)?|対応))?|pet|pets?(allowed|friendly|ok)");

    public static Column Care { get; } = new("care", "福祉避難所(指定|の?有無|該当)?|福祉|要配慮者(対応|受け?入れ?)?|介護(対応)?|welfare(shelter)?|specialneeds");

    public static Column Hidden { get; } = new("hidden", "非公開|非公表|非表示");

    /// <summary>One cell that names the hazards, such as "洪水、地震".</summary>
    public static Column HazardList { get; } = new("hazards", "災害(の?種[別類]|区分)|(対応|対象|適用)(する|とする|となる)?(災害(の?種[別類])?|異常な現象の種類)");

    /// <summary>P20's mark for a shelter whose hazards the city did not classify.</summary>
    public static Column Unclassified { get; } = new("hazards_unclassified", "p20012");

    /// <summary>Inland flooding comes first, as its names hold those of flooding.</summary>
    public static IReadOnlyList<(Hazards Hazard, Column Column)> HazardFlags { get; } =
    [
        Flag(Hazards.InlandFlood, "inundation", "内水|inlandflood"),
        Flag(Hazards.Flood, "p20009", "洪水|水害|外水|(?<!inland)flood"),
        Flag(Hazards.Landslide, "崖", "崖崩|がけ崩|土砂|土石流|地滑|地すべ|landslide|sediment"),
        Flag(Hazards.StormSurge, "hightide", "高潮|surge"),
        Flag(Hazards.Earthquake, "p20007", "地震|震災|quake"),
        Flag(Hazards.Tsunami, "p20008", "津波|ts?unami"),
        Flag(Hazards.Fire, "大火", "火事|火災|fire"),
        Flag(Hazards.Volcano, "p20010", "火山|噴火|volcan"),
    ];

    public static IReadOnlyList<Column> All { get; } =
    [
        Id, Name, Positions.Lat, Positions.Lon, Capacity, Positions.Both, .. Positions.Parts, Expected, Type, OperatingCost, NameKana, NameEnglish, Address,
        .. HazardFlags.Select(flag => flag.Column), HazardList, Unclassified, Pets, Care, Hidden,
    ];

    private static (Hazards, Column) Flag(Hazards hazard, string alsoCalled, string containing) =>
        (hazard, new Column(HazardNames.Of(hazard).Replace('-', '_'), alsoCalled, containing, Risk) { Repeats = true });
}
