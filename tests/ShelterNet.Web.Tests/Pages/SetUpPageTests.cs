using ShelterNet.Web.Tests.Api;

namespace ShelterNet.Web.Tests.Pages;

public sealed class SetUpPageTests(Chromium chromium)
{
    [Fact]
    public async Task The_preview_shows_what_the_operator_has_set_and_asks_before_an_occupied_shelter_is_dropped()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(300, 50));
        city.Desk.SetCapacity("A", 100);
        city.Desk.Recount("B", 20);
        await using var visit = await chromium.VisitAsync(city.Url, "en");
        await visit.SignInAsync(city);
        await visit.Page.GotoAsync("/#/setup");

        var list = city.Scratch.Write("list.csv", "id,name,lat,lon,capacity\nA,Hall A,35,135,300");
        await visit.Page.GetByLabel("List (CSV").SetInputFilesAsync(list);
        await visit.Button("Read the file").First.ClickAsync();
        await visit.SeeAsync("Hall A: Capacity 300 → 100");
        await visit.SeeAsync("so they are kept (1): Hall B");
        await visit.CheckAccessibleAsync();
        await visit.Page.GetByLabel("Remove them all the same").CheckAsync();
        await visit.Page.Locator(".card form button.primary").ClickAsync();

        await Wait.Until(() => !city.Now.Shelter("B").Listed);
        await visit.Page.GotoAsync("/#/shelters/1");
        await visit.PressAsync("Use the list’s capacity");
        await visit.AgreeAsync();
        Assert.Equal(300, city.Now.Shelter("A").Listing.Capacity);
    }

    [Fact]
    public async Task The_operator_sees_the_address_that_terminals_get_and_chooses_another()
    {
        await using var city = await TestCity.InEventAsync(
            TestCity.Row(10), settings => settings with { FindAddresses = () => ReachTests.Laptop });
        ReachTests.OnEveryAddress(city);
        await using var visit = await chromium.VisitAsync(city.Url, "en");
        await visit.SignInAsync(city);
        await visit.Page.GotoAsync("/#/setup");
        await visit.SeeAsync("get this address: https://192.0.2.10:8443");

        await visit.Page.GetByLabel("Address of this machine").SelectOptionAsync("198.51.100.7");
        await visit.PressAsync("Use this address");

        await visit.SeeAsync("get this address: https://198.51.100.7:8443");
        await visit.CheckAccessibleAsync();
    }
}
