using ShelterNet.Protocol.Plans;

namespace ShelterNet.Web.Tests.Api;

/// <summary>What signs promise, and where they point.</summary>
public sealed class PromiseTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public async Task Families_are_let_in_at_a_quiet_door_until_the_shelter_is_full_and_no_longer(int doors)
    {
        await using var city = await SteppedCity.StartAsync(300, 500);

        // With no forecast this method never sends anyone on early.
        await city.DoAsync("/settings/method", new { method = "mindr-f" }, "PUT");
        await city.DoorAtAsync(2);
        var all = await city.DoorsAtAsync(1, doors);
        all[0].Admit(200);
        await city.PassAsync(30);

        for (int free = 100; free > 0; free -= 4)
        {
            Assert.Equal((free, Advice.ComeIn), (free, all[^1].SignFor(4).Advice));
            all[^1].Admit(4);
            await city.PassAsync(1);
        }

        await city.PassAsync();
        Assert.All(all, door => Assert.Equal(2, door.SignFor(1).To));
    }

    [Fact]
    public async Task A_terminal_that_a_backup_never_heard_keeps_its_seats_from_others_until_it_is_released()
    {
        await using var city = await SteppedCity.StartAsync(10, 100, 10);
        await city.DoAsync("/settings/method", new { method = "mindr-f" }, "PUT");
        var (a, _, c) = (await city.DoorAtAsync(1), await city.DoorAtAsync(2), await city.DoorAtAsync(3));
        city.BackUp();
        (await city.Operator.UploadAsync("/api/files/forecast", "shelter,expected\nA,104\n")).Ok();
        await city.PassAsync();
        Assert.Equal(94, a.Reserved(to: 2));

        a.Online = false;
        await city.RestoreAsync();
        (await city.Operator.UploadAsync("/api/files/forecast", "shelter,expected\nC,110\n")).Ok();
        await city.PassAsync();
        Assert.Equal(0, c.Reserved(to: 2));

        await city.DoAsync($"/terminals/{a.Id}/release");
        await city.PassAsync();
        Assert.Equal(100, c.Reserved(to: 2));
    }

    [Fact]
    public async Task A_closed_shelters_sign_follows_its_people_when_their_new_shelter_closes_too()
    {
        await using var city = await SteppedCity.StartAsync(50, 50, 50, 50);
        var door = await city.DoorAtAsync(1);
        await city.DoorAtAsync(2);
        await city.DoorAtAsync(4);

        await city.DoAsync("/shelters/1/close", new { moved_to = 3 });
        await city.DoAsync("/shelters/3/close", new { moved_to = 4 });
        await city.PassAsync();

        Assert.Equal(4, door.SignFor(1).To);
    }

    [Fact]
    public async Task A_drills_codes_end_with_it_and_those_loaded_on_standby_serve_the_next_event()
    {
        await using var city = await SteppedCity.StartAsync(50, 50);
        async Task<int> LookUpAsync() =>
            (await city.Operator.PostAsync("/api/shelters/1/look-up", new { code = " ｐ１７" })).Status;
        await city.DoAsync("/events/end");
        (await city.Operator.UploadAsync("/api/files/guidance", "id,to\nP17,B\n")).Ok();
        await city.DoAsync("/events", new { kind = "drill" });
        Assert.Equal(200, await LookUpAsync());

        await city.DoAsync("/events", new { kind = "real" });

        Assert.Equal(404, await LookUpAsync());
    }
}
