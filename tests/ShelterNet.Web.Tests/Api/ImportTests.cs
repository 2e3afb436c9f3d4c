using System.Text.Json.Nodes;

namespace ShelterNet.Web.Tests.Api;

/// <summary>Loading the city's list again, in the middle of an event.</summary>
public sealed class ImportTests
{
    private const string Header = "name,lat,lon,capacity\n";
    private const string North = "北小学校,35.01,135,300\n";
    private const string South = "南小学校,35,135,200\n";

    [Fact]
    public async Task The_operators_capacity_stands_through_imports_and_restarts_and_the_preview_says_so()
    {
        await using var city = await CityAsync();
        await city.DoAsync("/shelters/1/capacity", new { capacity = 100 }, "PUT");
        await city.City.RestartAsync();

        var preview = await LoadAsync(city, North + South, "preview=true");
        await LoadAsync(city, North.Replace("300", "100") + South);
        await LoadAsync(city, North.Replace("300", "320") + South);

        Assert.Equal(100, (int)(await city.ShelterAsync(1))["capacity"]);
        var overruled = Assert.Single(preview["overruled"].AsArray());
        Assert.Equal((300, 100), ((int)overruled["before"]["capacity"], (int)overruled["after"]["capacity"]));
        await city.DoAsync("/shelters/1/capacity", method: "DELETE");
        Assert.Equal(320, (int)(await city.ShelterAsync(1))["capacity"]);
    }

    [Theory]
    [InlineData("35.01002")]
    [InlineData("35.00970")]
    public async Task A_shelter_both_renamed_and_moved_a_little_is_itself(string lat)
    {
        await using var city = await CityAsync();
        await city.DoAsync("/shelters/1/recount", new { occupancy = 100 });

        var loaded = await LoadAsync(city, $"北義務教育学校,{lat},135,300\n{South}");

        Assert.Equal((0, 0), (loaded["added"].AsArray().Count, loaded["removed"].AsArray().Count));
        var shelter = await city.ShelterAsync(1);
        Assert.Equal(
            ("北義務教育学校", 100, true), ((string)shelter["name"], (int)shelter["occupancy"], (bool)shelter["open"]));
    }

    [Fact]
    public async Task An_occupied_shelter_is_dropped_only_when_that_is_confirmed_and_can_be_opened_again()
    {
        await using var city = await CityAsync();
        await city.DoAsync("/shelters/1/recount", new { occupancy = 100 });

        var loaded = await LoadAsync(city, South);
        Assert.True((bool)(await city.ShelterAsync(1))["open"]);
        Assert.Equal("北小学校", (string)Assert.Single(loaded["kept_occupied"].AsArray())["name"]);

        await LoadAsync(city, South, "drop_occupied=true");
        Assert.False((bool)(await city.ShelterAsync(1))["open"]);

        await city.DoAsync("/shelters/1/open");
        Assert.Equal(100, await city.PublishedAsync(1));
    }

    private static async Task<SteppedCity> CityAsync()
    {
        var city = await SteppedCity.StartAsync();
        await LoadAsync(city, North + South);
        await city.DoAsync("/shelters/1/open");
        return city;
    }

    private static async Task<JsonNode> LoadAsync(SteppedCity city, string rows, string query = "") =>
        (await city.Operator.UploadAsync($"/api/files/shelters?{query}", Header + rows)).Ok();
}
