using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Tests.Shelters;

public class CityListTests
{
    [Theory]
    [InlineData("洪水時の利用可否", "○", "×", "Suits")]
    [InlineData("洪水（想定最大規模）", "○", "", "Suits")]
    [InlineData("洪水_荒川", "1", "0", "Suits")]
    [InlineData("災害種別(洪水)", "○", "×", "Suits")]
    [InlineData("指定緊急避難場所 洪水 指定の有無", "有", "無", "Suits")]
    [InlineData("洪水が起きたとき", "可", "不可", "Suits")]
    [InlineData("suitable_for_flood", "yes", "no", "Suits")]
    [InlineData("洪水", "有", "無", "Unclear")]
    [InlineData("洪水の有無", "○", "×", "Unclear")]
    [InlineData("洪水", "1", "3", "Unclear")]
    [InlineData("洪水", "0.5m", "0", "Unclear")]
    [InlineData("洪水用ボート", "○", "", "Unclear")]
    [InlineData("洪水浸水想定区域内", "○", "", "Risk")]
    [InlineData("洪水時使用不可", "○", "", "Risk")]
    [InlineData("洪水時に開設しない", "○", "", "Risk")]
    [InlineData("in_100_yr_floodplain", "YES", "NO", "Risk")]
    [InlineData("洪水", "", "", "Blank")]
    public void A_hazard_column_is_read_only_when_its_sense_is_clear(
        string header, string first, string second, string sense)
    {
        var list = Saved.List($"名称,定員,{header}\n甲,1,{first}\n乙,1,{second}").Value;
        var flood = sense == "Suits" ? Hazards.Flood : Hazards.None;

        Assert.Equal(sense, list.HazardColumns.Single().Sense.ToString());
        Assert.Equal(
            [(flood, Hazards.None), (Hazards.None, flood)], list.Shelters.Select(s => (s.Suits, s.DoesNotSuit)));
    }

    [Fact]
    public void The_user_can_have_an_unclear_column_read_and_a_clear_one_set_aside()
    {
        var options = new ShelterListOptions { Columns = TableOptions.ParseColumns(["flood=台風", "tsunami="]) };

        var shelter = Saved.Shelters("名称,台風,地震・津波\n甲,○,○", options).Single();

        Assert.Equal(Hazards.Flood | Hazards.Earthquake, shelter.Suits);
    }

    [Theory]
    [InlineData("洪水(2階以上)、地震", "earthquake", "flood")]
    [InlineData("地震 津波", "earthquake, tsunami", "")]
    [InlineData("風水害", "flood", "landslide, storm-surge, inland-flood")]
    public void A_cell_that_lists_hazards_leaves_the_doubtful_ones_unknown(string cell, string suits, string unknown)
    {
        var shelter = Saved.Shelters($"名称,対応災害\n甲,{cell}").Single();

        Assert.Equal(
            (suits, unknown), (HazardNames.Of(shelter.Suits), HazardNames.Of(~(shelter.Suits | shelter.DoesNotSuit))));
    }

    [Theory]
    [InlineData("種別", "指定避難所兼指定緊急避難場所", "shelter emergency-site")]
    [InlineData("区分", "指定福祉避難所", "welfare")]
    [InlineData("避難所区分", "津波避難ビル", "emergency-site")]
    [InlineData("指定避難所,指定緊急避難場所,福祉避難所", "○,×,", "shelter")]
    [InlineData("福祉避難所", "○", "welfare")]
    [InlineData("指定避難所との重複", "1", "shelter emergency-site")]
    [InlineData("指定避難所との重複", "", "emergency-site")]
    [InlineData("受入対象者", "妊産婦、乳幼児", "welfare")]
    [InlineData("受入対象者", "一般（要配慮者を含む）", "")]
    [InlineData("種別", "福祉センター", "")]
    [InlineData("care", "1", "")]
    public void The_three_designations_are_told_apart_and_survive_export(
        string headers, string cells, string designations)
    {
        var shelters = Saved.Shelters($"名称,定員,{headers}\n甲,1,{cells}");

        Assert.Equal(designations, string.Join(' ', DesignationNames.In(shelters.Single().Designations)));
        Assert.Equal(designations != "welfare", shelters.Single().TakesRedirects);
        Assert.Equal(shelters, ShelterListReader.Read(Saved.Bytes(ShelterListWriter.ToCsv(shelters))).Value.Shelters);
    }

    [Theory]
    [InlineData("有効面積(㎡)", "350", 100)]
    [InlineData("floor_area", "\"1,050.5 m2\"", 300)]
    [InlineData("収容能力（m²）", "350", 100)]
    [InlineData("収容面積(坪)", "106", 100)]
    [InlineData("収容人数", "350㎡", 100)]
    [InlineData("収容人数(3.3㎡/人)", "350", 350)]
    [InlineData("収容人数(有効面積÷2)", "350", 350)]
    [InlineData("収容人数,床面積", "7,350", 7)]
    [InlineData("敷地面積,体育館面積", "9000,350", 100)]
    [InlineData("敷地面積", "9000", null)]
    [InlineData("1人あたり面積", "4", null)]
    [InlineData("Shape_Area", "9000", null)]
    [InlineData("床面積", "0", null)]
    [InlineData("床面積", "1.050", null)]
    [InlineData("water_capacity", "9000", null)]
    [InlineData("駐車場収容台数", "90", null)]
    [InlineData("備考", "ペット収容人数:9", null)]
    [InlineData("収容人数", "5?600", null)]
    [InlineData("収容人数", "2～3千人", null)]
    public void Seats_come_from_a_capacity_or_a_floor_and_from_nothing_else(string headers, string cells, int? seats) =>
        Assert.Equal(
            seats, Saved.Shelters($"名称,住所,{headers}\n甲,甲市,{cells}", new() { AreaPerPerson = 3.5 }).Single().Capacity);

    [Fact]
    public void A_blank_capacity_that_the_floor_fills_is_not_called_unknown() => Assert.DoesNotContain(
        Saved.List("名称,定員,床面積\n甲,5,\n乙,,35", new() { AreaPerPerson = 3.5 }).Warnings,
        warning => warning.Message.Contains("capacity is unknown"));

    [Fact]
    public void Shelters_whose_hazards_are_unclassified_count_as_unsure() => Assert.Equal(
        (1, 1, 1), Saved.List("名称,P20_007,P20_012\n甲,1,0\n乙,0,0\n丙,0,1").Value.HazardColumns.Single().Counts);

    [Theory]
    [InlineData("甲小学校（現在工事中）,1,")]
    [InlineData("甲小学校,1,令和7年3月で廃止")]
    public void A_shelter_that_seems_out_of_use_is_kept_and_named(string row) =>
        Assert.Contains(Saved.List($"名称,定員,備考\n{row}").Warnings, warning => warning.Message.Contains("was kept"));

    [Fact]
    public void Seats_are_rounded_down_without_a_binary_error() => Assert.Equal(3, FloorSpace.Seats(9.9, 3.3));

    [Fact]
    public void Marks_that_a_Mac_saves_apart_give_the_same_name_and_id() =>
        Assert.Equal(Saved.Shelters("名称,定員\nプラザ Café,1"), Saved.Shelters("名称,定員\nフ\u309Aラサ\u3099 Cafe\u0301,1"));

    [Fact]
    public void A_geocoders_columns_stand_in_for_blank_ones() =>
        Assert.Equal(new GeoPoint(35, 135), Saved.Shelters("名称,緯度,経度,fX,fY\n甲,,,135,35").Single().Position);

    [Fact]
    public void District_desks_and_a_column_of_what_is_public_are_read() =>
        Assert.Equal(
            [("北", 3, false), ("南", null, true)],
            Saved.Shelters("名称,地区,desks,公開区分\n甲,北,3,公開\n乙,南,,非公開").Select(s => (s.District, s.Desks, s.Hidden)));
}
