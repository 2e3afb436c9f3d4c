namespace ShelterNet.Cli.Tests.Lists;

public class TownTests
{
    [Fact]
    public async Task Guide_runs_on_Kyoto_Citys_list_over_part_of_its_map_and_says_which_shelters_lie_off_it()
    {
        using var folder = new ScratchFolder();
        var run = await Run.Of(
            "guide",
            "--shelters", Needs.ReferenceData("municipal/kyoto_2021_sjis.csv"),
            "--roads", Needs.ReferenceData("roads/shimogyo.osm"),
            "--evacuees", folder.Write("people.csv", "id,lat,lon,speed\nP1,34.9961877,135.7633128,1.2\n"));

        Assert.True(run.Status == 0, run.Error);
        Assert.Matches("Off the map.*406 of 424 shelters: 妙福寺", run.Error);
    }

    [Fact]
    public async Task Nobody_is_sent_to_a_shelter_of_unknown_capacity_unless_a_default_is_given()
    {
        using var folder = new ScratchFolder();
        var list = folder.Write("list.csv", "id,name,lat,lon,capacity,expected\nA,甲,35,135,10,30\nB,乙,35.01,135,,0\n");

        Assert.Matches(@"(?s)great circle.*unknown capacity.*乙 \(B\)", (await Run.Of("guide", "--shelters", list)).Error);
        Assert.Equal(20, (await Run.Json("guide", "--shelters", list)).GetProperty("unplaced").GetInt32());
        Assert.Equal(0, (await Run.Json("guide", "--shelters", list, "--default-capacity", "50")).GetProperty("unplaced").GetInt32());
    }
}
