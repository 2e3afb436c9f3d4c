using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using SkiaSharp;

namespace ShelterNet.Web.Tests.Api;

public sealed class LayerTests
{
    /// <summary>A bridge from A to B, a street on to C, and a river.</summary>
    private const string Streets = """
        <osm><node id='1' lat='35' lon='135'/><node id='2' lat='35' lon='135.0033'/>
        <node id='3' lat='35' lon='135.0066'/><node id='4' lat='35.01' lon='135.001'/>
        <way id='1'><nd ref='1'/><nd ref='2'/>
        <tag k='highway' v='path'/><tag k='bridge' v='yes'/><tag k='name' v='大橋'/></way>
        <way id='2'><nd ref='2'/><nd ref='3'/><tag k='highway' v='path'/></way>
        <way id='3'><nd ref='1'/><nd ref='4'/><tag k='waterway' v='river'/></way></osm>
        """;

    [Fact]
    public async Task Layers_designations_and_own_figures_survive_a_restart_and_a_later_import()
    {
        const string List = "id,name,lat,lon,種別,床面積,地区,desks\nA,a,35,135,,350,北,2\nB,b,,,福祉避難所,,,";
        await using var city = await TestCity.InEventAsync(TestCity.Row(5, 5));
        (await city.Operator.UploadAsync("/api/files/shelters?area_per_person=3.5", List)).Ok();
        (await city.Operator.UploadAsync("/api/files/streets", Streets)).Ok();
        (await city.Operator.UploadAsync("/api/files/hazard-zones?name=a", Zone("A31b_201", "2", 134, 136))).Ok();
        (await city.Operator.UploadAsync("/api/files/closed", "名称,緯度,経度\n大橋,35,135.001")).Ok();
        (await city.Operator.UploadAsync("/api/files/population", "lat,lon,人口,世帯数,高齢者\n35,135,9,4,3")).Ok();
        (await FillInAsync(city, new { number = 2, capacity = 30, lat = 35, lon = 135.0033 })).Ok();
        (await city.Operator.UploadAsync("/api/files/shelters?area_per_person=3.5", List.Replace("福祉避難所", ""))).Ok();
        var before = city.Now;

        await city.RestartAsync();

        var after = city.Now;
        Assert.Equal(before.Shelters.Select(each => each.Listing), after.Shelters.Select(each => each.Listing));
        Assert.Equal(
            [(100, new(35, 135), Designations.None), (30, new GeoPoint(35, 135.0033), Designations.Welfare)],
            after.Shelters.Select(each => (each.Listing.Capacity, each.Listing.Position, each.Listing.Designations)));
        Assert.Equal(("大橋", Structure.Bridge), (after.Streets.Items[0].Name, after.Streets.Items[0].Structure));
        Assert.Equal(before.Landmarks.Items.Single(), after.Landmarks.Items.Single());
        Assert.Equal(before.Closures.Items.Single(), after.Closures.Items.Single());
        Assert.Equal(before.Population.Items.Single(), after.Population.Items.Single());
        Assert.Equal(before.HazardZones.Layer.Items.Single(), after.HazardZones.Layer.Items.Single());
        Assert.InRange(after.HazardZones.Layer.Items[0].Area.EnvelopeInternal.Width, 0.06, 0.07);
        Assert.Equal("大橋", after.Map.Network.ClosedLinks.Single().Street.Name);
    }

    [Fact]
    public async Task A_full_shelter_sends_people_past_a_welfare_shelter_but_not_over_a_closed_bridge()
    {
        var shelters = TestCity.Row(5, 50, 50);
        shelters[1] = shelters[1] with { Designations = Designations.Welfare };
        await using var city = await TestCity.InEventAsync(shelters);
        (await city.Operator.UploadAsync("/api/files/streets", Streets)).Ok();
        var door = await city.TerminalAtAsync(1);
        city.Desk.Recount("B", 0);
        city.Desk.Recount("C", 0);
        city.Desk.Recount("A", 5);
        await Wait.Until(() => door.Sign.Instruction is { Advice: Advice.GoTo, To: 3 });
        Assert.DoesNotContain(city.Now.FindDoor(door.Id).Plan.Blocks, block => block.To == 2);

        var closed = (await city.Operator.UploadAsync("/api/files/closed", "緯度,経度\n35,135.001")).Ok();
        await Wait.Until(() => door.Sign.Instruction.Advice != Advice.GoTo);
        Assert.Equal("Hall A", (string)closed["cut_off"].AsArray().Single()["name"]);

        (await city.Operator.SendAsync("DELETE", "/api/files/closed")).Ok();
        await Wait.Until(() => door.Sign.Instruction is { Advice: Advice.GoTo, To: 3 });
    }

    [Fact]
    public async Task Files_of_zones_add_up_by_name_and_are_drawn_with_the_deepest_on_top()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(5));
        (await city.Operator.UploadAsync("/api/files/hazard-zones?name=a", Zone("A40_003", "9m", 134, 136))).Ok();
        (await city.Operator.UploadAsync("/api/files/hazard-zones?name=a", Zone("A40_003", "4m", 135, 136))).Ok();
        (await city.Operator.UploadAsync("/api/files/hazard-zones?name=b", Zone("A31_205", "1", 134, 136))).Ok();
        (await city.Operator.UploadAsync("/api/files/hazard-zones?name=c&preview=true", Zone("a", "", 134, 136))).Ok();

        Assert.Equal(["#fff7f5a9", "#ffff9191"], await WestAndEastAsync(""));
        Assert.Equal(["#00000000", "#ffff9191"], await WestAndEastAsync("tsunami"));
        (await city.Operator.SendAsync("DELETE", "/api/files/hazard-zones?name=a")).Ok();
        Assert.Equal(
            "b", (string)(await city.Operator.ReadAsync("/api/layers"))["hazard_zones"].AsArray().Single()["name"]);
        Assert.Equal(404, (await city.Operator.SendAsync("DELETE", "/api/files/hazard-zones?name=a")).Status);

        async Task<string[]> WestAndEastAsync(string hazard)
        {
            var png = await city.Operator.GetAsync($"/api/layers/hazard-zones.png?hazard={hazard}");
            using var picture = SKBitmap.Decode(png.Bytes);
            return [.. new[] { 1, 3 }.Select(quarter => picture.GetPixel(quarter * picture.Width / 4, 9).ToString())];
        }
    }

    [Theory]
    [InlineData(1, -1, null, null, 400)]
    [InlineData(1, 5, 135.0, 35.0, 400)]
    [InlineData(1, 5, 35.0, null, 400)]
    [InlineData(1, 5, 0.0, 0.0, 400)]
    [InlineData(9, 5, null, null, 404)]
    public async Task One_bad_figure_refuses_them_all(int number, int capacity, double? lat, double? lon, int status)
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(null, null));

        var answer = await FillInAsync(city, new { number = 2, capacity = 7 }, new { number, capacity, lat, lon });

        Assert.Equal(status, answer.Status);
        Assert.All(city.Now.Shelters, shelter => Assert.Null(shelter.Listing.Capacity));
    }

    [Fact]
    public async Task An_own_position_moves_the_shelter_on_the_map_until_it_is_taken_back()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(5, 5));

        (await FillInAsync(city, new { number = 2, capacity = 9, lat = 35.01, lon = 135 })).Ok();
        Assert.Equal(1112, city.Now.Map.Distances[0, 1], 1.0);

        (await FillInAsync(city, new { number = 2, use_listed_position = true, use_listed_capacity = true })).Ok();
        Assert.Equal((301, 5), (Math.Round(city.Now.Map.Distances[0, 1]), city.Now.Shelter("B").Listing.Capacity));
    }

    [Theory]
    [InlineData("hazard-zones", "Load a shelter list")]
    [InlineData("population", "Load a shelter list")]
    [InlineData("closed", "Load the streets first")]
    public async Task A_layer_that_has_nothing_to_lie_on_is_refused_in_both_languages(string layer, string cause)
    {
        await using var city = await TestCity.InEventAsync([new("A", "a", null, 5)]);

        var answer = await city.Operator.UploadAsync($"/api/files/{layer}", Zone("人口", "5", 134, 136));

        Assert.Equal(400, answer.Status);
        Assert.Contains(cause, answer.Text);
        Assert.Contains("ください", (string)System.Text.Json.Nodes.JsonNode.Parse(answer.Text)["message_ja"]);
    }

    private static Task<Answer> FillInAsync(TestCity city, params object[] shelters) =>
        city.Operator.PostAsync("/api/list", new { shelters });

    private static string Zone(string field, string value, int west, int east) => $$$"""
        {"type":"Feature","properties":{"{{{field}}}":"{{{value}}}"},"geometry":
        {"type":"Polygon","coordinates":[[[{{{west}}},34],[{{{east}}},34],[{{{east}}},36],[{{{west}}},36]]]}}
        """;
}
