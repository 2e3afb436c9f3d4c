using ShelterNet.Protocol.Plans;

namespace ShelterNet.Web.Tests.Api;

/// <summary>What is published is the true count or "unknown", whatever operators and terminals do.</summary>
public sealed class TrueCountTests
{
    [Theory]
    [InlineData("a refusal")]
    [InlineData("a restart")]
    [InlineData("an import")]
    public async Task A_recount_reported_late_keeps_whoever_came_by_another_door_since_despite(string interruption)
    {
        await using var city = await SteppedCity.StartAsync(300, 300);
        var (main, side) = (await city.DoorAtAsync(1), await city.DoorAtAsync(1));
        await city.PassAsync();
        main.Online = false;
        main.Core.Recount(10, main.UptimeMs);
        await city.PassAsync();
        side.Admit(30);
        await city.PassAsync();

        await (interruption switch
        {
            "a refusal" => city.Operator.PostAsync("/api/shelters/2/look-up", new { code = "mistyped" }),
            "a restart" => city.City.RestartAsync(),
            _ => city.Operator.UploadAsync(
                "/api/files/shelters", "id,name,lat,lon,capacity\nA,a,35,135,300\nB,b,35,135.1,9"),
        });
        main.Online = true;
        await city.PassAsync();

        Assert.Equal(40, await city.PublishedAsync(1));
    }

    [Theory]
    [InlineData(60, 60)]
    [InlineData(20, 100, 0)]
    [InlineData(30, 30, 30, 30)]
    public async Task A_head_count_made_while_doors_are_silent_is_not_added_to_what_they_report_later(
        params int[] people)
    {
        await using var city = await SteppedCity.StartAsync(200);
        var doors = await city.DoorsAtAsync(1, people.Length);
        await city.PassAsync();
        foreach (var (door, through) in doors.Zip(people))
        {
            door.Online = false;
            door.Admit(through);
        }

        await city.PassAsync(100);
        await city.DoAsync("/shelters/1/recount", new { occupancy = 120 });
        foreach (var door in doors)
        {
            door.Online = true;
            await city.PassAsync();
            Assert.Contains(await city.PublishedAsync(1), new int?[] { 120, null });
        }

        Assert.Equal((120, false), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
    }

    [Fact]
    public async Task A_revoked_door_does_not_take_the_credit_for_what_its_silent_successor_counted()
    {
        await using var city = await SteppedCity.StartAsync(200);
        var (old, successor) = (await city.DoorAtAsync(1), await city.DoorAtAsync(1));
        await city.PassAsync();
        await city.DoAsync($"/terminals/{old.Id}", method: "DELETE");
        old.Online = successor.Online = false;
        successor.Admit(120);
        await city.PassAsync(100);

        await city.DoAsync("/shelters/1/recount", new { occupancy = 120 });
        successor.Online = true;
        await city.PassAsync();

        Assert.Equal(120, await city.PublishedAsync(1));
    }

    [Fact]
    public async Task A_recount_that_arrives_after_a_later_one_does_not_undo_it()
    {
        await using var city = await SteppedCity.StartAsync(200);
        var door = await city.DoorAtAsync(1);
        await city.PassAsync();
        door.Online = false;
        door.Core.Recount(50, door.UptimeMs);
        await city.PassAsync(20);
        await city.DoAsync("/shelters/1/recount", new { occupancy = 80 });

        door.Online = true;
        await city.PassAsync();

        Assert.Equal(80, await city.PublishedAsync(1));
    }

    [Theory]
    [InlineData("released")]
    [InlineData("revoked")]
    [InlineData("replaced")]
    public async Task A_shelter_stays_unknown_until_a_recount_when_its_silent_door_is(string ended)
    {
        await using var city = await SteppedCity.StartAsync(200);
        var (main, side) = (await city.DoorAtAsync(1), await city.DoorAtAsync(1));
        side.Admit(10);
        await city.PassAsync();
        main.Online = false;
        main.Admit(70);
        await city.PassAsync(120);

        if (ended == "replaced")
        {
            main.Start(blank: true);
            main.Online = true;
        }
        else
        {
            await (ended == "released"
                ? city.DoAsync($"/terminals/{main.Id}/release")
                : city.DoAsync($"/terminals/{main.Id}", method: "DELETE"));
        }

        await city.PassAsync();
        Assert.Equal((null, true), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
        side.Core.Recount(80, side.UptimeMs);
        await city.PassAsync();
        Assert.Equal((80, false), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
    }

    [Fact]
    public async Task A_released_door_that_comes_back_makes_the_count_whole_again()
    {
        await using var city = await SteppedCity.StartAsync(200);
        var door = await city.DoorAtAsync(1);
        await city.PassAsync();
        door.Online = false;
        door.Admit(70);
        await city.PassAsync(120);
        await city.DoAsync($"/terminals/{door.Id}/release");

        door.Online = true;
        await city.PassAsync();

        Assert.Equal((70, false), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
    }

    [Fact]
    public async Task What_a_door_counted_offline_in_a_drill_is_not_published_in_the_real_event()
    {
        await using var city = await SteppedCity.StartAsync(150);
        var door = await city.DoorAtAsync(1);
        await city.PassAsync();
        door.Online = false;
        door.Admit(120);
        await city.PassAsync(100);
        await NextEventAsync(city);
        door.Admit(30);

        door.Online = true;
        await city.PassAsync();

        Assert.Equal((null, true), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
        Assert.Equal(Advice.ComeIn, door.SignFor(4).Advice);
    }

    [Fact]
    public async Task A_terminal_switched_on_after_the_event_began_is_believed_though_its_network_came_late()
    {
        await using var city = await SteppedCity.StartAsync(150);
        var door = await city.DoorAtAsync(1);
        await city.DoAsync("/events/end");
        await city.PassAsync();
        door.Online = false;
        await city.PassAsync(200);
        await city.DoAsync("/events", new { kind = "real" });
        await city.PassAsync();

        door.Start(blank: false);
        door.Admit(80);
        await city.PassAsync(100);
        door.Online = true;
        await city.PassAsync();

        Assert.Equal(80, await city.PublishedAsync(1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_backup_from_before_a_drill_ended_does_not_add_the_drill_to_the_real_event(bool sawItEnd)
    {
        await using var city = await SteppedCity.StartAsync(150, 150);
        var door = await city.DoorAtAsync(1);
        await city.DoorAtAsync(2);
        await city.PassAsync();
        city.BackUp();
        door.Admit(120);
        await city.PassAsync();
        door.Online = sawItEnd;
        await NextEventAsync(city);
        door.Admit(30);
        await city.PassAsync();

        await city.RestoreAsync();
        door.Online = true;
        await city.PassAsync();

        Assert.Equal((null, true), (await city.PublishedAsync(1), await city.AdvisesRecountAsync(1)));
        Assert.Equal(Advice.ComeIn, door.SignFor(4).Advice);
        await city.DoAsync("/shelters/1/recount", new { occupancy = 30 });
        Assert.Equal((30, 0), (await city.PublishedAsync(1), await city.PublishedAsync(2)));
    }

    [Fact]
    public async Task After_a_restore_only_shelters_that_were_recounted_or_counted_by_phone_are_unknown()
    {
        await using var city = await SteppedCity.StartAsync(150, 150, 150);
        var (plain, recounted) = (await city.DoorAtAsync(1), await city.DoorAtAsync(2));
        await city.DoAsync("/shelters/3/recount", new { occupancy = 5 });
        await city.PassAsync();
        city.BackUp();
        plain.Admit(40);
        recounted.Admit(40);
        await city.PassAsync();
        await city.DoAsync("/shelters/2/recount", new { occupancy = 55 });
        await city.DoAsync("/shelters/3/taps", new { name = "t", kind = "admit", people = 50 });
        await city.PassAsync();

        await city.RestoreAsync();
        await city.PassAsync();

        Assert.Equal(
            [40, null, null],
            [await city.PublishedAsync(1), await city.PublishedAsync(2), await city.PublishedAsync(3)]);
    }

    [Fact]
    public async Task A_tap_that_waited_on_a_phone_is_not_added_to_a_head_count_made_since()
    {
        await using var city = await SteppedCity.StartAsync(150);
        await city.PassAsync(100);
        await city.DoAsync("/shelters/1/recount", new { occupancy = 20 });

        await city.DoAsync("/shelters/1/taps", new { name = "old", kind = "admit", people = 4, age_seconds = 60 });
        await city.DoAsync("/shelters/1/taps", new { name = "new", kind = "admit", people = 1 });

        Assert.Equal(21, await city.PublishedAsync(1));
    }

    private static async Task NextEventAsync(SteppedCity city)
    {
        await city.DoAsync("/events/end");
        await city.DoAsync("/events", new { kind = "real" });
        await city.PassAsync();
    }
}
