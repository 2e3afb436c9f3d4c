using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Tests.Shelters;

public class CellTests
{
    [Theory]
    [InlineData("0", 0, false)]
    [InlineData("250.0", 250, false)]
    [InlineData("２，０５４人", 2054, false)]
    [InlineData("1 200 名", 1200, false)]
    [InlineData("123.5", 123, true)]
    [InlineData("約300人を目安とする", 300, true)]
    [InlineData("1万2,000人", 12000, true)]
    [InlineData("1.5万人", 15000, true)]
    [InlineData("1,200㎡（600人）", 600, true)]
    [InlineData("450（900m2）", 450, true)]
    [InlineData("150人（1人あたり3.3㎡）", 150, true)]
    [InlineData("2㎡/1人で150人", 150, true)]
    [InlineData("2階 80人", 80, true)]
    [InlineData("300※1", 300, true)]
    [InlineData("300（うち要配慮者20人）", 300, true)]
    [InlineData("300人\n(感染症対策時 120人)", 300, true)]
    [InlineData("100～200人", 100, true)]
    [InlineData("体育館200人、教室100人、計300人", 300, true)]
    [InlineData("屋内191人／屋外0人(面積の1/2)", 191, true)]
    [InlineData("屋外5,470人 屋内1,371人", 1371, true)]
    [InlineData("屋内0人／屋外500人", 0, true)]
    [InlineData("900人(屋外) 200人(屋内)", 200, true)]
    [InlineData("屋内400㎡ 200人／屋外900人", 200, true)]
    [InlineData("indoor 200 / outdoor 900", 200, true)]
    [InlineData("about 120 people (40 households)", 120, true)]
    [InlineData("", null, true)]
    [InlineData("-1", null, true)]
    [InlineData("−1", null, true)]
    [InlineData("安全に避難が可能な人数", null, true)]
    [InlineData("800㎡", null, true)]
    [InlineData("50世帯", null, true)]
    [InlineData("1.200", null, true)]
    [InlineData("#DIV/0!", null, true)]
    [InlineData("2024/4/1", null, true)]
    [InlineData("令和7年度に算定", null, true)]
    [InlineData("99999999999", null, true)]
    public void Capacity_is_found_in_what_people_write(string cell, int? seats, bool warned)
    {
        var list = Saved.List($"id,name,lat,lon,capacity\nA,a,35,135,1\nB,b,35.1,135,\"{cell}\"");

        Assert.Equal(seats, list.Value.Shelters[1].Capacity);
        Assert.Equal(warned ? [3] : [], list.Warnings.Select(warning => warning.Row));
    }

    [Fact]
    public void A_default_capacity_fills_only_the_unknown() =>
        Assert.Equal([0, 50], Saved.Shelters("name,capacity\na,0\nb,", new() { DefaultCapacity = 50 }).Select(shelter => shelter.Capacity));

    [Theory]
    [InlineData("35°30'36\",135°15′00″E", false)]
    [InlineData("北緯３５度３０分３６秒,東経135度15分", false)]
    [InlineData("35:30:36,135 15 0", false)]
    [InlineData("35.30.36.0,135.15.00", false)]
    [InlineData("N35.51,135.25°", false)]
    [InlineData("353036.0,1351500", true)]
    [InlineData("135.25,35.51", true)]
    public void A_position_is_read_in_any_usual_notation(string cells, bool warned)
    {
        var list = Saved.List($"id,name,lat,lon,capacity\nA,a,{cells},1");

        Assert.InRange(list.Value.Shelters.Single().Position.Value.MetresTo(new(35.51, 135.25)), 0, 0.01);
        Assert.Equal(warned ? [2] : [], list.Warnings.Select(warning => warning.Row));
    }

    [Theory]
    [InlineData("名称,緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒)\n甲,35,30,36,135,15,0")]
    [InlineData("name,lat_deg,lat_min,lon_deg,lon_min\na,35,30.6,135,15")]
    [InlineData("名称,北緯,,,東経,,\n,度,分,秒,度,分,秒\n甲,35度,30分,36秒,135度,15分,")]
    public void Degrees_minutes_and_seconds_in_columns_of_their_own_are_joined(string text) =>
        Assert.InRange(Saved.Shelters(text).Single().Position.Value.MetresTo(new(35.51, 135.25)), 0, 0.01);

    [Fact]
    public void A_stray_zero_byte_does_not_make_a_file_UTF_16() =>
        Assert.Equal("北小学校", Saved.Shelters("id,name,lat,lon,capacity\nA,北小学校\0,35.51,135.25,100").Single().Name);

    [Fact]
    public void Degrees_without_their_minutes_are_not_a_position() =>
        Assert.Null(Saved.Shelters("名称,緯度(度),緯度(分),経度(度),経度(分)\n甲,35,,135,15").Single().Position);

    [Theory]
    [InlineData("座標", "\"35.51, 135.25\"")]
    [InlineData("WKT", "POINT (135.25 35.51)")]
    public void A_position_may_stand_in_one_column(string header, string cell) =>
        Assert.Equal(new(35.51, 135.25), Saved.Shelters($"名称,{header}\n甲,{cell}").Single().Position);

    [Theory]
    [InlineData("0,0")]
    [InlineData("35.5,0")]
    [InlineData(",")]
    [InlineData("35.5,")]
    [InlineData("35°75',135")]
    [InlineData("-109234.5,-21877.1")]
    public void A_position_that_cannot_be_right_is_unknown_with_a_warning(string cells)
    {
        var list = Saved.List($"id,name,lat,lon,capacity\nA,a,{cells},1");

        Assert.Null(list.Value.Shelters.Single().Position);
        Assert.Equal(2, list.Warnings.Single().Row);
    }

    [Fact]
    public void The_old_datum_is_converted()
    {
        // Japan's origin of longitude and latitude, as defined before and after 2002.
        var origin = Saved.Shelters("名称,緯度(日本測地系),経度(日本測地系)\n原点,35°39'17.5148,139°44'40.5020").Single();

        Assert.InRange(origin.Position.Value.MetresTo(new(35 + (39 / 60.0) + (29.1572 / 3600), 139 + (44 / 60.0) + (28.8759 / 3600))), 0, 10);
    }

    [Fact]
    public void A_hazard_leaves_out_the_unsuited_and_keeps_the_conditional_with_a_warning()
    {
        var list = Saved.List("id,name,災害種別_洪水,洪水浸水想定区域\nA,a,1,\nB,b,1.0,\nC,c,○,\nD,d,△,\nE,e,×,○\nF,f,,○\nG,g,0,○", new() { Hazard = Hazards.Flood });

        Assert.Equal(["A", "B", "C", "D"], list.Value.Shelters.Select(shelter => shelter.Id));
        Assert.Equal(["E", "F", "G"], list.Value.LeftOut.Select(shelter => shelter.Id));
        Assert.Contains(list.Warnings, warning => warning.Row == 5 && warning.Message.Contains("was kept"));
    }

    [Theory]
    [InlineData("flood_L1,flood_L2,内水氾濫", "○,×,○", (int)Hazards.InlandFlood, (int)Hazards.Flood)]
    [InlineData("P20_007,P20_009,P20_012", "1,0,0", (int)Hazards.Earthquake, (int)Hazards.Flood)]
    [InlineData("P20_007,P20_009,P20_012", "0,0,1", 0, 0)]
    [InlineData("津波,火山現象", "1,", (int)Hazards.Tsunami, 0)]
    [InlineData("対応災害", "地震・土砂災害", 10, 245)]
    [InlineData("対応災害", "洪水以外", 0, 0)]
    public void Hazards_are_read_from_flags_or_from_words(string header, string cells, int suits, int doesNotSuit)
    {
        var shelter = Saved.Shelters($"name,{header}\na,{cells}").Single();

        Assert.Equal(((Hazards)suits, (Hazards)doesNotSuit), (shelter.Suits, shelter.DoesNotSuit));
    }

    [Fact]
    public void Pets_care_and_hidden_are_read_and_a_blank_is_unknown() =>
        Assert.Equal(
            [(true, false, true), (false, true, false), (null, null, false)],
            Saved.Shelters("名称,定員,ペット同行可否,福祉避難所,非公開\n甲,1,可,×,1\n乙,1,不可,○,\n丙,1,,,").Select(s => (s.TakesPets, s.GivesCare, s.Hidden)));

    [Fact]
    public void A_bad_forecast_is_refused_under_its_plain_header_and_unknown_under_a_guessed_one()
    {
        Assert.Contains("row 2", Saved.Refusal(() => Saved.List("name,expected\na,many")));
        Assert.Null(Saved.Shelters("名称,想定避難者数\n甲,多数").Single().Expected);
    }
}
