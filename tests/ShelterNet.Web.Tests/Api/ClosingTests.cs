using System.Text.Json.Nodes;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Web.Tests.Api;

public sealed class ClosingTests
{
    [Fact]
    public async Task A_pinned_schedule_outlives_a_restart_and_each_step_is_carried_out_once_and_in_order()
    {
        // C is the cheapest to run, so everyone ends there; B is pinned open for a step longer than it need be.
        await using var city = await TestCity.InEventAsync([.. TestCity.Row(100, 100, 100).Zip([1000, 1000, 10], (shelter, cost) => shelter with { OperatingCost = cost })]);
        Array.ForEach(["A", "B", "C"], id => city.Desk.Recount(id, 20));
        JsonNode search = await SearchAsync(city, new { decline = new[] { 100, 90, 80 }, move_cost = 1, pins = new[] { new { shelter = 2, kind = "keep_open_until", step = 1 } } });
        Assert.Equal([0, 1, 2], search["draft"]["shelters"].AsArray().Select(shelter => (int)shelter["last_open_step"]));
        Assert.Equal(["escp", "seqflp", "nomove", "binpack"], search["draft"]["methods"].AsArray().Select(each => (string)each["method"]));

        Assert.Equal(400, (await city.Operator.PostAsync("/api/closing/adopt", new { search = (int)search["number"] + 1 })).Status);
        (await city.Operator.PostAsync("/api/closing/adopt", new { search = (int)search["number"] })).Ok();
        await city.RestartAsync();

        Assert.Equal(400, (await city.Operator.PostAsync("/api/closing/steps/2")).Status);
        (await city.Operator.PostAsync("/api/closing/steps/1")).Ok();
        Assert.Equal(400, (await city.Operator.PostAsync("/api/closing/steps/1")).Status);
        Assert.Equal([false, true, true], city.Now.Shelters.Select(shelter => shelter.IsOpen));
        (await city.Operator.PostAsync("/api/closing/steps/2")).Ok();
        Assert.Equal([3, 3, null], city.Now.Shelters.Select(shelter => shelter.MovedTo?.Value));

        city.Desk.End();
        Assert.Null((await city.Operator.ReadAsync("/api/closing"))["adopted"]);
    }

    [Fact]
    public async Task Nobody_is_moved_to_a_hidden_shelter_however_cheap_it_is()
    {
        Shelter[] row = TestCity.Row(100, 100);
        await using var city = await TestCity.InEventAsync([row[0] with { OperatingCost = 1000 }, row[1] with { OperatingCost = 1, Hidden = true }]);
        city.Desk.Recount("A", 5);
        city.Desk.Recount("B", 50);

        JsonNode search = await SearchAsync(city, new { decline = new[] { 100, 10 } });

        Assert.DoesNotContain(search["draft"]["moves"].AsArray(), move => (int)move["to"] == 2);
    }

    [Fact]
    public async Task A_long_search_shows_its_progress_runs_alone_and_leaves_its_best_when_stopped()
    {
        var random = new Random(1);
        Shelter[] shelters = [.. Enumerable.Range(0, 40).Select(number =>
            new Shelter($"{number}", $"Hall {number}", new GeoPoint(35 + (random.NextDouble() / 10), 135 + (random.NextDouble() / 10)), random.Next(100, 400)) { OperatingCost = random.Next(1000, 9000) })];
        await using var city = await TestCity.InEventAsync(shelters);
        Array.ForEach(shelters, shelter => city.Desk.Recount(shelter.Id, 95));
        (await city.Operator.PostAsync("/api/closing/search", new { time_limit_seconds = 3600 })).Ok();
        await Wait.Until(async () => (await city.Operator.ReadAsync("/api/closing"))["search"]["progress"]["objective"] is not null);
        Assert.Equal(400, (await city.Operator.PostAsync("/api/closing/search", new { })).Status);

        (await city.Operator.SendAsync("DELETE", "/api/closing/search")).Ok();

        JsonNode search = (await city.Operator.ReadAsync("/api/closing"))["search"];
        Assert.Equal((null, 40), (search["progress"], search["draft"]["shelters"].AsArray().Count));
    }

    private static async Task<JsonNode> SearchAsync(TestCity city, object request)
    {
        (await city.Operator.PostAsync("/api/closing/search", request)).Ok();
        JsonNode search = null;
        await Wait.Until(async () => (search = (await city.Operator.ReadAsync("/api/closing"))["search"])["progress"] is null);
        return search;
    }
}
