using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Plans;
using ShelterNet.Server.State;

namespace ShelterNet.Web.Tests.Api;

public sealed class OperatorTests
{
    [Fact]
    public async Task A_script_can_run_an_event_and_each_action_is_logged_under_its_token()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10, 20));
        Client script = city.Operator;
        (await script.PostAsync("/api/shelters/1/recount", new { occupancy = 7 })).Ok();
        (await script.PutAsync("/api/shelters/1/capacity", new { capacity = 8 })).Ok();
        (await script.PutAsync("/api/shelters/2/full", new { on = true })).Ok();
        (await script.PostAsync("/api/shelters/2/close")).Ok();
        (await script.PutAsync("/api/settings/method", new { method = "mindr-n" })).Ok();
        (await script.PutAsync("/api/settings/admit-all", new { on = true })).Ok();
        (await script.UploadAsync("/api/files/forecast", "shelter,expected\nA,30")).Ok();

        JsonNode now = await script.ReadAsync("/api/overview");
        Assert.Equal((7, "crowded", 30, "closed"), ((int)now["shelters"][0]["occupancy"], (string)now["shelters"][0]["crowding"], (int)now["shelters"][0]["expected"], (string)now["shelters"][1]["status"]));
        (await script.PostAsync("/api/events/end")).Ok();
        (await script.PostAsync("/api/events", new { kind = "drill", hazards = new[] { "storm-surge" }, open = new[] { 2 } })).Ok();

        JsonNode past = await script.ReadAsync($"/api/events/{now["event"]["number"]}");
        Assert.Equal((0, 7, 7), (city.Occupancy(1), (int)past["shelters"][0]["peak_occupancy"], (int)past["occupancy"].AsArray()[^1]["people"]));
        Assert.Equal(
            ["end-event", "forecast", "admit-all", "method", "close", "mark-full", "capacity", "recount"],
            past["actions"].AsArray().Where(action => (string)action["who"] == "API: script").Select(action => (string)action["action"]));
        Assert.Equal([false, true], (await script.ReadAsync("/api/overview"))["shelters"].AsArray().Select(shelter => (bool)shelter["open"]));
    }

    [Fact]
    public async Task A_slip_in_a_request_is_refused_with_its_cause_and_never_taken_for_zero()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10));
        city.Desk.Recount("A", 5);
        (string Path, string Body, string Cause)[] slips =
        [
            ("shelters/1/recount", "{}", "occupancy"), ("shelters/1/recount", """{"ocupancy":3}""", "ocupancy"), ("shelters/1/recount", """{"occupancy":null}""", "occupancy"),
            ("shelters/1/recount", """{"occupancy":-1}""", "from 0 to"), ("shelters/1/recount", """{"occupancy":3""", "Path"), ("shelters/9/recount", """{"occupancy":3}""", "no shelter number 9"),
            ("events", """{"kind":7}""", "kind"), ("events", """{"kind":"drill","hazards":[null]}""", "no hazard"), ("shelters/1/taps", """{"name":"a","kind":"recount"}""", "people"),
            ("terminals", """{"shelter":1,"networks":[null]}""", "null"), ("closing/search", """{"pins":[null]}""", "pin"), ("files/shelters", "not a list", "The file"),
        ];
        foreach (var (path, body, cause) in slips)
        {
            Answer answer = await city.Operator.PostAsync($"/api/{path}", new StringContent(body, Encoding.UTF8, "application/json"));
            Assert.True(answer.Status is 400 or 404 && answer.Text.Contains(cause), $"{path} {body}: {answer.Status} {answer.Text}");
        }

        Assert.Equal(5, city.Occupancy(1));
    }

    [Fact]
    public async Task A_preview_of_a_list_past_the_ordinary_size_limit_says_what_would_change_and_changes_nothing()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10, 20));
        string list = $"id,name,lat,lon,seats now,note\nA,Hall A,35,135,15,{new string('x', 30_000)}\nC,Hall C,35.1,135,5,{new string('x', 30_000)}\nD,Hall D,35.2,135,5,{new string('x', 30_000)}";

        JsonNode preview = (await city.Operator.UploadAsync("/api/files/shelters?preview=true&column=capacity%3Dseats%20now", list)).Ok();

        Assert.Equal((2, "B", 15), (preview["added"].AsArray().Count, (string)preview["removed"][0]["id"], (int)preview["changed"][0]["after"]["capacity"]));
        Assert.Equal([10, 20], city.Now.Shelters.Select(shelter => shelter.Listing.Capacity));
    }

    [Fact]
    public async Task History_is_one_CSV_for_Excel_however_long_the_event_and_carries_no_formula()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var city = await TestCity.InEventAsync([TestCity.Row(10)[0] with { Name = "=1+1" }], settings => settings with { Time = clock });
        for (int hour = 1; hour <= 3; hour++)
        {
            city.Desk.Recount("A", hour);
            clock.Advance(TimeSpan.FromHours(1));
        }

        string[] lines = (await city.Operator.GetAsync("/api/events/2/history.csv")).Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal("\uFEFFtime,id,name,occupancy,arrivals", lines[0]);
        Assert.Equal(["A,'=1+1,1,0", "A,'=1+1,2,0", "A,'=1+1,3,0"], lines[1..].Select(line => line.Split(',', 2)[1]));
    }

    [Fact]
    public async Task Attention_names_the_missing_seats_and_the_unopened_shelter_that_would_help_most()
    {
        // C is nearest but tiny, D and E would each seat everyone, and D is the nearer.
        await using var city = await TestCity.InEventAsync(TestCity.Row(10, 10, 2, 100, 100));
        city.Desk.End();
        city.Desk.Start(EventKind.Real, "", default, ["A", "B"]);
        city.Desk.Recount("A", 60);
        city.Desk.Recount("B", 9);
        (await city.Operator.UploadAsync("/api/files/forecast", "shelter,expected\nA,100")).Ok();
        await Wait.Until(() => city.Host.Service<Replanner>().Outlook.SeatsMissing > 2);

        Assert.Equal(["seats_missing ", "would_help 4", "would_help 5", "would_help 3", "over_capacity 1", "filling 2"], await ConcernsAsync(city));
    }

    [Fact]
    public async Task A_terminal_gone_quiet_is_listed_its_sign_is_not_guessed_and_its_seats_can_be_released()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var city = await TestCity.InEventAsync(TestCity.Row(10), settings => settings with { Time = clock });
        var terminal = await city.TerminalAtAsync(1);
        Assert.Empty(await ConcernsAsync(city));

        await terminal.Link.CutAsync(true);
        await Wait.Until(async () =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(Door.SilentAfterMs));
            return await ConcernsAsync(city) is ["silent 1"];
        });

        Assert.Null((await city.Public.ReadAsync("/api/public/signs/1"))["advice"]);
        (await city.Operator.PostAsync($"/api/terminals/{terminal.Id}/release")).Ok();
        Assert.Equal(["recount_advised 1", "not_counted 1"], await ConcernsAsync(city));
    }

    [Fact]
    public async Task A_shelter_s_page_says_why_the_nearest_was_passed_over()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10, 10, 10, 50));
        city.Desk.Recount("A", 10);
        city.Desk.Recount("B", 10);
        city.Desk.Recount("D", 0);
        JsonNode detail = null;
        await Wait.Until(async () => (int?)(detail = await city.Operator.ReadAsync("/api/shelters/1"))["sign"]["to"]?["shelter"]["number"] == 4);

        Assert.Equal(("full", 902, 13), ((string)detail["reason"], (int)detail["sign"]["to"]["metres"], (int)detail["sign"]["to"]["minutes"]));
        Assert.Equal(["full", "not_counted", "has_room"], detail["nearby"].AsArray().Select(other => (string)other["standing"]));
    }

    private static async Task<string[]> ConcernsAsync(TestCity city) =>
        [.. (await city.Operator.ReadAsync("/api/overview"))["attention"].AsArray().Select(concern => $"{concern["kind"]} {concern["shelter"]}")];
}
