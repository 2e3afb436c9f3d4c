using System.Net.Http.Json;
using System.Text.Json;

namespace ShelterNet.Cli.Tests.Serving;

public class DrillTests
{
    private static readonly string[] Sample =
        ["--shelters", Repository.PathOf("coordinator/samples/kyoto/shelters.csv"), "--roads", Repository.PathOf("coordinator/samples/kyoto/roads.geojson")];

    [Fact]
    public async Task Mindr_f_over_mqtt_admits_all_of_kyoto_with_the_fewest_redirects_and_counts_them_exactly()
    {
        var drill = await Run.Json(
            "drill", "--method", "mindr-f", "--shelters", Needs.ReferenceData("kyoto/shelters.csv"),
            "--roads", Needs.ReferenceData("kyoto/roads.geojson"), "--evacuees", Needs.ReferenceData("kyoto/evacuees.csv"));

        Assert.Equal([5000, 5000, 1529, 0], Numbers(drill, "people", "admitted", "redirects", "unplaced"));
        AssertCountedExactly(drill, shelters: 19, overCapacity: false);
    }

    [Fact]
    public async Task A_live_drill_agrees_with_simulate_within_three_percent()
    {
        string[] people = [.. Sample, "--people", "4000", "--seed", "3", "--method", "live"];

        var drill = await Run.Json(["drill", .. people]);
        var simulated = (await Run.Json(["simulate", .. people, "--runs", "1"])).GetProperty("results")[0];

        Assert.InRange(drill.GetProperty("mean_seconds").GetDouble() / simulated.GetProperty("mean_seconds").GetDouble(), 0.97, 1.03);
        AssertCountedExactly(drill, shelters: 19, overCapacity: false);
    }

    [Fact]
    public async Task With_no_roads_and_too_few_seats_everyone_gets_in_and_the_same_seed_gives_the_same_result()
    {
        using var scratch = new ScratchFolder();
        var shelters = scratch.Write("shelters.csv", "id,name,lat,lon,capacity\na/+/#,一,35,135,20\nB,二,35.002,135,60\nC,三,35.001,135.003,40\n");
        string[] args = ["drill", "--shelters", shelters, "--people", "180", "--seed", "5"];

        var drill = await Run.Json(args);

        Assert.Equal([180, 60], Numbers(drill, "admitted", "unplaced"));
        AssertCountedExactly(drill, shelters: 3, overCapacity: true);
        Assert.Equal(drill.GetRawText(), (await Run.Json(args)).GetRawText());
    }

    [Theory]
    [InlineData("either --people or --evacuees")]
    [InlineData("--people must be", "--people", "0")]
    [InlineData("try them with 'simulate'", "--people", "9", "--method", "mintr")]
    public async Task A_drill_that_cannot_run_says_why(string cause, params string[] args)
    {
        var run = await Run.Of(["drill", .. Sample, .. args]);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task The_demo_prints_an_address_at_which_shelters_fill()
    {
        using var demo = ServeTests.Start("demo", "--urls", "http://127.0.0.1:0", "--speed", "200", "--json");
        await demo.UntilItSays("\"urls\"");
        using var http = new HttpClient { BaseAddress = new Uri(ServeTests.Announcement(demo).GetProperty("urls")[0].GetString()!) };

        await Wait.Until(async () => (await http.GetFromJsonAsync<JsonElement>("/api/public/shelters")).GetProperty("features").EnumerateArray()
            .Any(shelter => shelter.GetProperty("properties").GetProperty("crowding").GetString() == "full"));

        Assert.Equal(0, await ServeTests.StopAsync(demo));
    }

    private static int[] Numbers(JsonElement json, params string[] names) => [.. names.Select(name => json.GetProperty(name).GetInt32())];

    private static void AssertCountedExactly(JsonElement drill, int shelters, bool overCapacity)
    {
        var rows = drill.GetProperty("shelters").EnumerateArray().Select(shelter => Numbers(shelter, "capacity", "true_occupancy", "reported_occupancy")).ToArray();
        Assert.Equal(shelters, rows.Length);
        Assert.All(rows, row => Assert.Equal((overCapacity, row[1]), (row[1] > row[0], row[2])));
    }
}
