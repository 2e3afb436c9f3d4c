using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Tests.Shelters;

public partial class RowTests
{
    [Fact]
    public void Every_skipped_row_is_a_warning_with_the_number_that_a_spreadsheet_shows()
    {
        var list = Saved.List("""
            甲市 避難所一覧
            ID,名称,緯度,経度,収容人数
            ,,(度),(度),(人)
            ,【北区】,,,
            1,"中央
            小学校",35.1,135,100
            ,北区 小計,,,100

            2,時計台会館,35.2,135,50
            2,時計台会館,35.2,135,50
            合計,2か所,,,150
            お問い合わせ,防災課,,,
            """);

        Assert.Equal(["中央 小学校", "時計台会館"], list.Value.Shelters.Select(shelter => shelter.Name));
        Assert.Equal([1, 3, 4, 6, 7, 9, 10, 11], list.Warnings.Select(warning => warning.Row));
    }

    [Fact]
    public void A_shelter_of_which_only_the_name_is_known_is_kept() =>
        Assert.Equal(["甲小学校", "乙公民館"], Saved.Shelters("名称,緯度,経度,定員\n北地区,,,\n甲小学校,35,135,1\n乙公民館,,,").Select(shelter => shelter.Name));

    [Fact]
    public void Many_warnings_alike_are_one_line_that_keeps_every_row()
    {
        var list = Saved.List("id,name,lat,lon,capacity\n" + string.Join('\n', Enumerable.Range(10, 40).Select(n => $"{n},s{n},35.{n},135,-1")));

        Assert.Equal(Enumerable.Range(2, 40), list.Warnings.Single().Rows);
        Assert.Contains("39 more rows", list.Warnings.Single().Message);
        Assert.Contains("ほか39行", list.Warnings.Single().MessageJapanese);
    }

    [Fact]
    public void An_unquoted_thousands_separator_is_not_read_as_a_small_capacity()
    {
        var list = Saved.List("id,name,lat,lon,capacity,note\nA,a,35,135,2,054,\nB,b,35.1,135,80,");

        Assert.Equal([null, 80], list.Value.Shelters.Select(shelter => shelter.Capacity));
        Assert.Contains("more cells", list.Warnings.Single().Message);
    }

    [Fact]
    public void Repeated_ids_names_and_positions_are_kept_apart_and_a_stray_position_is_named()
    {
        var list = Saved.List("id,name,lat,lon,capacity\nA,a,35,135,1\nA,b,35.01,135,1\nC,a,35.02,135,1\nD,d,35,135,1\nE,e,39,135,1");

        Assert.Equal(5, list.Value.Shelters.DistinctBy(shelter => shelter.Id).Count());
        Assert.Equal([3, 4, 5, 6], list.Warnings.Select(warning => warning.Row));
    }

    [Fact]
    public void Made_ids_survive_new_rows_a_new_order_and_new_capacities()
    {
        var before = Saved.Shelters("_id,No,名称,緯度,経度,定員\n1,1,中央公民館,35.1,135,10\n2,2,中央公民館,35.2,135,10\n3,3,北小学校,35.3,135,10");
        var after = Saved.Shelters("_id,No,名称,緯度,経度,定員\n1,1,新会館,35.4,135,5\n2,2,北小学校,35.31,135,20\n3,3,中央公民館,35.2,135,30\n4,4,中央公民館,35.1,135,40");

        Assert.Equal(before.Select(shelter => shelter.Id), after.Skip(1).Reverse().Select(shelter => shelter.Id));
        Assert.Equal(4, after.DistinctBy(shelter => shelter.Id).Count());
    }

    [Fact]
    public void A_made_id_is_the_start_of_the_names_SHA_256() => Assert.Equal("S-BA7816BF8F", Saved.Shelters("name,capacity\nABC,1").Single().Id);

    [Fact]
    public void Every_warning_and_refusal_gives_the_same_details_in_both_languages()
    {
        Enum[] kinds = [.. Enum.GetValues<Notice>(), .. Enum.GetValues<Refusal>(), .. Enum.GetValues<Measure>()];

        Assert.All(kinds, notice => Assert.Equal(Details(Wording.English, notice), Details(Wording.Japanese, notice)));

        static string[] Details(Wording wording, Enum notice) =>
            [.. Detail().Matches(wording.Of(notice, "<0>", "<1>", "<2>", "<3>", "<4>")).Select(match => match.Value).Order()];
    }

    [GeneratedRegex("<[0-9]>")]
    private static partial Regex Detail();
}
