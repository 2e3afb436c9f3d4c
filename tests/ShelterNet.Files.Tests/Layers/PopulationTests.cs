using NetTopologySuite.Geometries;
using ShelterNet.Files.Layers;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tests.Layers;

public class PopulationTests
{
    [Theory]
    [InlineData("5235369044", 34.997917, 135.759375, 7.5)]
    [InlineData("523536904", 34.995833, 135.75625, 15)]
    [InlineData("53394611", 35.675, 139.7625, 30)]
    public void A_mesh_code_gives_its_south_west_corner_and_its_size(
        string code, double lat, double lon, double seconds)
    {
        var cell = MeshCode.Bounds(code);

        Assert.Equal((lat, lon), (Math.Round(cell.MinY, 6), Math.Round(cell.MinX, 6)));
        Assert.Equal((seconds, 1.5 * seconds), (Math.Round(cell.Height * 3600, 6), Math.Round(cell.Width * 3600, 6)));
    }

    [Theory]
    [InlineData("T001142001,T001142002,T001142019,T001142034", true)]
    [InlineData("T001142001,T001142002,T001142019,T001142034", false)]
    [InlineData("T000876001,T000876002,T000876016,T000876025", false)]
    [InlineData("T009999001,T009999002,T009999003,T009999004", true)]
    public void A_census_mesh_is_read_by_its_labels_or_its_codes_and_withheld_ages_are_shared_out(
        string codes, bool labels)
    {
        var csv = $"KEY_CODE,HTKSYORI,HTKSAKI,GASSAN,{codes}\r\n"
            + (labels ? ",,,,　人口（総数）,　人口（総数）　男,　６５歳以上人口　総数,　世帯総数\r\n" : "")
            + "5235369044,1,,5235369043,90,40,50,30\r\n5235369043,2,5235369044,,10,5,*,4\r\n5235369042,0,,,7,3,-,2\r\n";

        var areas = PopulationReader.Read(Saved.Encoded(csv, 932), null).Value.Areas;

        Assert.Equal([(90, 30, 45), (10, 4, 5), (7, 2, 0)], areas.Select(
            area => (area.People, area.Households, area.Aged65AndOver)));
        Assert.All(areas, area => Assert.IsType<Polygon>(area.Shape));
    }

    [Theory]
    [InlineData("523.536.904")]
    [InlineData("523 536 904")]
    [InlineData("523536904.0")]
    public void A_code_that_a_spreadsheet_formatted_is_the_same_code(string code) =>
        Assert.Equal(
            "523536904", PopulationReader.Read(Saved.Text($"KEY_CODE;人口\n{code};5"), null).Value.Areas.Single().Code);

    [Fact]
    public void Totals_parts_and_rates_are_not_counted_as_people()
    {
        var read = PopulationReader.Read(Saved.Text(
            "町名,緯度,経度,男性人口,人口密度,人口,高齢化率,世帯数\n甲,35,135,1,900,\"1,200人\",31.5,500世帯\n合計,,,1,,1200,,500"), null);

        Assert.Equal(new PopulationArea(new GeoPoint(35, 135).ToPoint(), 1200) { Name = "甲", Households = 500 },
            read.Value.Areas.Single());
    }

    [Fact]
    public void The_files_of_a_zip_add_up_unless_they_cover_the_same_cells()
    {
        var zip = Packed.Zip(("a.txt", Packed.Utf8("KEY_CODE,人口\n52353690,5")),
            ("b.txt", Packed.Utf8("KEY_CODE,人口\n53394611,7")), ("c.txt", Packed.Utf8("KEY_CODE,人口\n53394611,8")));

        Assert.Equal([5, 7], PopulationReader.Read(zip, null).Value.Areas.Select(area => area.People));
        Assert.Equal(
            [5], PopulationReader.Read(zip, new Envelope(135, 136, 34, 35)).Value.Areas.Select(area => area.People));
    }

    [Theory]
    [InlineData("KEY_CODE,人口\n26104001001,5", "境界データ")]
    [InlineData("町名,人口\n甲,5", "where the people live")]
    [InlineData("KEY_CODE,人口\n5.24E+09,5", "rounded its mesh codes")]
    [InlineData("KEY_CODE,人口\n52353690,5\n523536904,2", "twice")]
    [InlineData("lat,lon,人口\n35,135,5\n,,8\n35,136,5", "row 3: these 8 people")]
    [InlineData("lat,lon,人口\n35,135,1.200", "thousands separator")]
    [InlineData("lat,lon,人口\n35,135,-5", "negative")]
    [InlineData("lat,lon,世帯数\n35,135,5", "no column was found for population")]
    public void A_population_that_cannot_be_placed_or_counted_is_refused(string csv, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => PopulationReader.Read(Saved.Text(csv), null)));
}
