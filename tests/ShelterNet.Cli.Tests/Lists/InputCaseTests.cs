using System.Text.Json;

namespace ShelterNet.Cli.Tests.Lists;

public class InputCaseTests
{
    [Theory]
    [InlineData("hazard-inverted-ja.csv --hazard flood,landslide,tsunami", "青葉 100, 若竹 200, 桜台 300",
        "danger at the site")]
    [InlineData("hazard-special-column.csv --hazard earthquake", "青葉 100, 若竹 200", "臨時情報）\" was not read")]
    [InlineData("hazard-list-header.csv --hazard flood", "若竹 200, 桜台 300", "\"青葉小学校\" was left out")]
    [InlineData("hazard-two-in-one-header.csv --hazard tsunami", "若竹 200, 桜台 300", "\"青葉小学校\" was left out")]
    [InlineData("hazard-upper-floors.csv --hazard flood", "青葉 100, 若竹 200", "has a condition")]
    [InlineData("hazard-columns-taken-for-type.csv --hazard flood", "青葉 100, 桜台 300", "\"若竹中学校\" was left out")]
    [InlineData("gsi-tile.geojson --hazard flood", "青葉 ", "\"若竹中学校\" was left out")]
    [InlineData("capacity-area-in-header.csv", "青葉 , 若竹 , 桜台 ", "--area-per-person 3.5")]
    [InlineData("capacity-of-something-else.csv", "Al , Bi ", "Every capacity is unknown")]
    [InlineData("capacity-in-remarks.csv", "青葉 120, 若竹 340, 桜台 60", "備考1")]
    [InlineData("capacity-floor-area-only.csv --area-per-person 3.5", "青葉 114, 若竹 285, 桜台 71", "3.5 m² a person")]
    [InlineData("capacity-floor-area-only.csv --column capacity=#4", "青葉 , 若竹 , 桜台 ", "not as seats")]
    [InlineData("capacity-short-range.csv", "青葉 , 若竹 , 桜台 100", "5～600")]
    [InlineData("status-closed.csv", "Al 400, Bi 300, Ce 50",
        "\"Birch Hall\" was kept, though the list says \"CLOSED\"")]
    [InlineData("arcgis-first-page-only.geojson", "青葉 100, 若竹 100", "cut short")]
    [InlineData("excel-struck-and-hidden.xlsx", "青葉 100, 若竹 200, 桜台 300", "row 3: The row has text struck")]
    [InlineData("excel-struck-and-hidden.xlsx", "青葉 100, 若竹 200, 桜台 300", "row 4: The row is hidden")]
    [InlineData("excel-merged-name.xlsx", "青葉 700, 若竹 300", "merged name")]
    [InlineData("cp932-from-python.csv", "髙森 100, 若﨑 200, 桜台 300", "")]
    [InlineData("korean-cp949.csv --encoding cp949 --column name=#1 --column capacity=#4", "푸른 270, 새솔 180", "")]
    [InlineData("windows-1252.csv --encoding windows-1252", "Éc 100, Tu 200", "")]
    public async Task A_list_gives_its_shelters_and_seats_and_says_what_it_guessed(
        string args, string read, string warning)
    {
        var run = await Run.Of([.. Check(args), "--json"]);
        var shelters = JsonSerializer.Deserialize<JsonElement>(run.Output).GetProperty("shelters").EnumerateArray();

        Assert.Equal(read, string.Join(
            ", ", shelters.Select(s => $"{s.GetProperty("name").GetString()[..2]} {s.GetProperty("capacity")}")));
        Assert.Contains(warning, run.Error);
    }

    [Theory]
    [InlineData("format-points.kml", 300)]
    [InlineData("format-array.json", 300)]
    [InlineData("format-arcgis.json", 300)]
    [InlineData("format-p20-shapefile.zip", 300)]
    [InlineData("position-geocoder-fx-fy.csv", 300)]
    [InlineData("position-polygon.geojson", 200)]
    [InlineData("position-tokyo-datum.geojson", 200)]
    public async Task Every_format_puts_the_same_school_in_the_same_place(string name, int seats)
    {
        var shelters = (await Run.Json(Check(name))).GetProperty("shelters");

        Assert.Equal(seats, shelters.EnumerateArray().Sum(shelter => shelter.GetProperty("capacity").GetInt32()));
        Assert.Equal("青葉小学校", shelters[0].GetProperty("name").GetString());
        Assert.Equal(35.001, shelters[0].GetProperty("lat").GetDouble(), 0.00005);
        Assert.Equal(135.701, shelters[0].GetProperty("lon").GetDouble(), 0.00005);
    }

    [Fact]
    public async Task Care_and_hidden_shelters_are_told_from_the_others()
    {
        var care = (await Run.Json(Check("care-gsi.csv"))).GetProperty("shelters");
        var status = (await Run.Json(Check("status-closed.csv"))).GetProperty("shelters");

        Assert.Equal([false, true], care.EnumerateArray().Select(shelter => shelter.TryGetProperty("care", out _)));
        Assert.Equal(["shelter", "welfare"], care.EnumerateArray().Select(
            shelter => shelter.GetProperty("designation")[0].GetString()));
        Assert.Equal(
            [false, false, true], status.EnumerateArray().Select(shelter => shelter.TryGetProperty("hidden", out _)));
    }

    [Fact]
    public async Task Check_shows_how_each_hazard_column_was_taken()
    {
        var columns = (await Run.Json(Check("hazard-special-column.csv"))).GetProperty("hazard_columns");

        Assert.Equal(["suits 2 1", "unclear 0 0"], columns.EnumerateArray().Select(
            c => $"{c.GetProperty("sense")} {c.GetProperty("yes")} {c.GetProperty("no")}"));
        Assert.Contains("2 suit, 1 do not, 0 unsure", (await Run.Of(Check("hazard-special-column.csv"))).Output);
    }

    [Theory]
    [InlineData("korean-cp949.csv --column name=#1 --column capacity=#4")]
    [InlineData("windows-1252.csv")]
    public async Task Text_in_another_language_is_refused_until_its_encoding_is_named(string args)
    {
        var run = await Run.Of(Check(args));

        Assert.Equal(2, run.Status);
        Assert.Contains("--encoding", run.Error);
    }

    [Theory]
    [InlineData("roads-ogr-other-tags.geojson", 1253.9)]
    [InlineData("roads-gsi-expressway.geojson", 1253.9)]
    [InlineData("roads-t-junction.geojson", 475.5)]
    [InlineData("roads-small-gap.geojson", 364.3)]
    [InlineData("roads-crossing.geojson", 575.0)]
    [InlineData("roads-bridge-shared-vertex.geojson", 1253.9)]
    [InlineData("roads-length-km.geojson", 364.3)]
    [InlineData("roads-locked-gate.osm", 1253.9)]
    [InlineData("roads-loop-as-polygon.geojson", 364.3)]
    [InlineData("roads-overpass-out-geom.osm", 364.3)]
    [InlineData("roads-locations-on-ways.osm.pbf", 1253.9)]
    [InlineData("roads-overpass.json", 364.3)]
    [InlineData("roads-centre-lines.shp", 364.3)]
    public async Task Streets_give_the_walk_that_can_really_be_taken(string name, double metres)
    {
        var plan = await Run.Json("guide", "--shelters", PathOf("pair.csv"), "--roads", PathOf(name));

        Assert.Equal(metres, plan.GetProperty("redirect_metres").GetDouble(), 0.06);
    }

    internal static string PathOf(string name) => Repository.PathOf($"tests/Inputs/{name}");

    private static string[] Check(string args) => ["check", PathOf(args.Split(' ')[0]), .. args.Split(' ')[1..]];
}
