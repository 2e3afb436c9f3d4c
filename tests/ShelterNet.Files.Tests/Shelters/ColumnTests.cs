using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tests.Shelters;

public class ColumnTests
{
    [Theory]
    [InlineData("名称,緯度,経度,想定収容人数")]
    [InlineData("施設・場所名,緯度（世界測地系）,経度（世界測地系）,収容可能人数（人）")]
    [InlineData("P20_002,Y,X,P20_005")]
    [InlineData("指定緊急避難場所の名称,北緯,東経,最大収容人員")]
    [InlineData("避難所名※1,位置_緯度,位置_経度,収容人数(2㎡/人)")]
    [InlineData("\"施　設\n名\",緯　度,経　度,\"収容\n定員\"")]
    [InlineData("避難所,X座標,Y座標,受入可能人数")]
    [InlineData("Shelter Name,Latitude (deg),LNG,Max. Capacity [persons]")]
    [InlineData("ＮＡＭＥ,lat_wgs84,lon_wgs84,evacuation_capacity")]
    public void Columns_are_found_by_the_headers_that_cities_use(string header)
    {
        var shelter = Saved.Shelters($"{header}\n中央小学校,35.5,135.5,300").Single();

        Assert.Equal(("中央小学校", new GeoPoint(35.5, 135.5), 300), (shelter.Name, shelter.Position, shelter.Capacity));
    }

    [Fact]
    public void Look_alike_columns_and_contact_details_are_not_kept()
    {
        var list = Saved.List("施設管理者名,市区町村名,収容面積,名称_カナ,名称_英字,名称,電話番号,収容世帯数,収容人数\n山田,甲市,900,ﾁｭｳｵｳｶﾞｯｺｳ,Central,中央学校,090-1,70,300\n担当: 山田 090-1");
        var shelter = list.Value.Shelters.Single();

        Assert.Equal(("中央学校", "チュウオウガッコウ", "Central", 300), (shelter.Name, shelter.NameKana, shelter.NameEnglish, shelter.Capacity));
        Assert.Equal(["名称", "収容人数", "名称_カナ", "名称_英字", "収容面積"], list.Value.Columns.Values);
        Assert.DoesNotMatch("山田|090", shelter + string.Concat(list.Warnings));
    }

    [Theory]
    [InlineData("capacity=収容人数(感染症対策時)")]
    [InlineData("Capacity=#3")]
    public void Two_columns_that_could_be_meant_are_both_named_and_one_can_be_chosen(string choice)
    {
        const string Csv = "名称,収容人数(通常時),収容人数(感染症対策時)\n中央小学校,300,120";

        Assert.Contains("--column \"capacity=収容人数(通常時)\" or --column \"capacity=収容人数(感染症対策時)\"", Saved.Refusal(() => Saved.List(Csv)));
        Assert.Equal(120, Saved.Shelters(Csv, Choosing(choice)).Single().Capacity);
    }

    [Fact]
    public void A_plain_header_wins_and_its_rival_is_named()
    {
        var list = Saved.List("id,name,lat,lon,定員,capacity\nA,a,35,135,1,2");

        Assert.Equal(2, list.Value.Shelters.Single().Capacity);
        Assert.Contains("--column capacity=定員", list.Warnings.Single().Message);
    }

    [Theory]
    [InlineData("capacity=席", "no column \"席\"")]
    [InlineData("size=定員", "no field \"size\"")]
    [InlineData("capacity", "FIELD=HEADER")]
    public void A_choice_that_fits_nothing_is_refused(string choice, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Saved.List("名称,緯度,経度,定員\n甲,35,135,1", Choosing(choice))));

    [Fact]
    public void Headers_that_nobody_could_guess_can_all_be_chosen() =>
        Assert.Equal(7, Saved.Shelters("一覧\nあ,い\n甲,7", Choosing("name=あ", "capacity=い")).Single().Capacity);

    [Theory]
    [InlineData("名称,緯度,経度,収容人数(屋外),収容人数(屋内)\n甲小学校,35,135,900,200")]
    [InlineData("名称,緯度,経度,収容人数,\n,,,屋外,屋内\n甲小学校,35,135,900,200")]
    [InlineData("名称,位置,,収容人数,\n,緯度,経度,屋内,屋外\n甲小学校,35,135,200,900")]
    public void Of_indoor_and_outdoor_columns_the_indoor_is_taken_with_a_warning(string csv)
    {
        var list = Saved.List(csv);

        Assert.Equal((200, new GeoPoint(35, 135)), (list.Value.Shelters.Single().Capacity, list.Value.Shelters.Single().Position));
        Assert.Contains(list.Warnings, warning => warning.Message.Contains("屋外"));
    }

    [Fact]
    public void Of_two_sheets_with_lists_the_other_is_named_and_can_be_chosen()
    {
        var workbook = Saved.Workbook(("北区", "名称,定員\n甲,1"), ("南区", "名称,定員\n乙,2"));

        Assert.Contains(ShelterListReader.Read(workbook).Warnings, warning => warning.Message.Contains("南区"));
        Assert.Equal("乙", ShelterListReader.Read(workbook, new() { Sheet = "南区" }).Value.Shelters.Single().Name);
    }

    [Fact]
    public void GeoJSON_points_are_a_list_and_a_feature_with_no_point_has_no_position()
    {
        var list = Saved.List("""
            {"type": "FeatureCollection", "features": [
              {"properties": {"NO": 1, "共通ID": "E1", "施設・場所名": "甲"}, "geometry": {"type": "Point", "coordinates": [135.5, 35.5, 12]}},
              {"properties": {"NO": 2, "共通ID": "E2", "施設・場所名": "乙", "収容人数": 40}, "geometry": null}]}
            """);

        Assert.Equal([new("E1", "甲", new GeoPoint(35.5, 135.5), null), new("E2", "乙", null, 40)], list.Value.Shelters);
        Assert.Equal([1, 2], list.Warnings.Select(warning => warning.Row));
    }

    private static ShelterListOptions Choosing(params string[] choices) => new() { Columns = TableOptions.ParseColumns(choices) };
}
