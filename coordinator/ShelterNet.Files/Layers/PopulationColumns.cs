using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Layers;

/// <summary>The headers of population tables: e-Stat's census meshes and areas, and everyday names.</summary>
internal static class PopulationColumns
{
    // e-Stat's codes name the table and then the item. These are the basic mesh tables of each census.
    private const string Mesh2020 = "t001(10[012]|14[012]|231)";
    private const string Mesh2015 = "t000(84[67]|876)";
    private const string Mesh2010 = "t000(60[89]|649)";

    /// <summary>Words that make a column a part of the population, or something else about it.</summary>
    private const string Part =
        "[男女歳才率比]|割合|密度|外国|日本人|昼間|増減|高齢|老年|年少|生産|就業|世帯|male|men|density|rate|ratio|percent|aged?|over|under|elder";

    private const string Share = "[男女率比]|割合|世帯|単身|male|men|rate|ratio|percent|share|household";

    public static Column People { get; } = new(
        "population",
        $"jinko|人口(総数|総計|合計|計|数)?|(総|夜間|常住|居住|合計)人口"
            + $"|(total)?(pop|population|people|residents|persons)(total)?|({Mesh2020}|{Mesh2015}|{Mesh2010})001",
        "人口総数|総人口|^(pop|ptn|population|人口)[hr]?[0-9]{1,4}年?$",
        Part,
        "総数|合計|計|人数|total|count")
    { Required = true };

    public static Column Households { get; } = new(
        "households",
        $"setai|世帯(総?数)?|総世帯数?|household(count|s)?|{Mesh2020}034|{Mesh2015}025|{Mesh2010}004",
        "世帯総数",
        "一般|[0-9]人|[歳率比]|割合",
        "一般世帯数")
    { Lenient = true };

    public static Column Aged65 { get; } = new(
        "aged_65",
        $"elderly|高齢者(人口|数)?|老年人口|(aged?|pop)?(over65|65(plus|andover|over))|{Mesh2020}019|{Mesh2015}016",
        "65[歳才]以上",
        Share)
    { Lenient = true };

    public static Column Aged75 { get; } = new(
        "aged_75",
        $"後期高齢者(人口|数)?|(aged?|pop)?(over75|75(plus|andover|over))|{Mesh2020}022|{Mesh2015}019",
        "75[歳才]以上",
        Share)
    { Lenient = true };

    public static Column Code { get; } = new(
        "code", "keycode|mesh[1-5]?(code|id)?|(基準)?(地域)?メッシュ(コード|番号|id)?|gridcode", lastResort: "id|コード")
    { Lenient = true };

    public static Column Name { get; } = new("name", "sname|moji|label|名称|町丁?(字|目)?名|地域名|地区名") { Lenient = true };

    /// <summary>The cell that a suppressed cell's details were added to.</summary>
    public static Column AddedTo { get; } = new("htksaki", "秘匿先情報") { Lenient = true };

    /// <summary>The centre of a census area.</summary>
    public static Column CentreLat { get; } = new("y_code", "ycode") { Lenient = true };

    public static Column CentreLon { get; } = new("x_code", "xcode") { Lenient = true };

    public static IReadOnlyList<Column> All { get; } =
        [People, Households, Aged65, Aged75, Code, Name, AddedTo, CentreLat, CentreLon, .. RowShapes.Columns];
}
