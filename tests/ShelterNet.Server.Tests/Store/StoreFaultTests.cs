using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Store;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Store;

public class StoreFaultTests
{
    [Fact]
    public void On_a_full_disk_a_change_is_refused_whole_and_what_was_stored_is_kept()
    {
        using var town = new Town(50, 50);
        town["A"].Admit(5);
        town.Settle();
        town.Office.Database.Execute("PRAGMA max_page_count = 1");

        var refusal = Assert.Throws<StoreException>(() => town.Office.Desk.Imports.Shelters(
            [.. Office.Row(9, 9), .. Office.Row(new int?[20]).Skip(2).Select(shelter => shelter with { Address = new string('町', 2000) })]));

        Assert.Contains("is full", refusal.Message);
        Assert.Equal(refusal.Message, town.Office.Coordinator.StoreProblem);
        Assert.Equal(
            (2, 50, 5),
            (town.Office.City.Shelters.Count, town.Office.RecordOf("A").Listing.Capacity, town.OccupancyOf("A")));

        town.Office.Database.Execute("PRAGMA max_page_count = 100000");
        town["A"].Admit(1);
        town.Settle();
        Assert.Equal((6, null), (town.OccupancyOf("A"), town.Office.Coordinator.StoreProblem));
    }

    [Fact]
    public void On_a_disk_that_can_neither_be_written_nor_read_memory_stays_as_the_store_is()
    {
        using var town = new Town(50, 50);
        town.Office.Database.Execute("ALTER TABLE shelter_states RENAME TO unreadable");

        Assert.Throws<StoreException>(() => town.Office.Desk.Recount("A", 40));

        Assert.Equal(0, town.Office.RecordOf("A").Occupancy);
    }

    [Fact]
    public void A_long_list_is_stored_in_parts_and_those_of_the_one_that_it_replaced_are_swept_away()
    {
        using var town = new Town(50, 50);
        Street[] streets =
            [.. Enumerable.Range(0, 9000).Select(i => new Street([new(35, 135), new(35.1, 135 + (i / 7e5))], i / 7.0))];
        long Parts() => town.Office.Database.Number("SELECT count(*) FROM layer_parts");
        town.Office.Desk.Imports.Streets(streets);
        var parts = Parts();

        town.Office.Desk.Imports.Streets([.. streets.Reverse()]);
        var swept = Enumerable.Range(0, 100).TakeWhile(_ => town.Office.Coordinator.SweepLayers()).Count();

        Assert.True(parts > 1);
        Assert.Equal((parts, parts), (swept, Parts()));
        Assert.Empty(StoredCity.Differences(town.Office));
    }

    [Theory]
    [InlineData("not a database", "is damaged")]
    [InlineData("pages overwritten", "is damaged")]
    [InlineData("cut short", "is damaged")]
    [InlineData("PRAGMA user_version = 999", "newer ShelterNet")]
    [InlineData("PRAGMA application_id = 7", "not a ShelterNet database")]
    [InlineData("UPDATE shelters SET number = 5 WHERE number = 1", "is damaged")]
    public async Task A_database_that_cannot_be_used_is_refused_by_name_and_left_as_it_is(string harm, string message)
    {
        using var scratch = new ScratchFolder();
        var folder = new DataFolder(scratch.Root);
        await (await Running.StartAsync(folder, 50, 50)).DisposeAsync();
        var bytes = File.ReadAllBytes(folder.DatabasePath);
        if (char.IsUpper(harm[0]))
        {
            using var database = folder.OpenBeside();
            database.Execute($"PRAGMA foreign_keys = OFF; {harm}");
        }
        else
        {
            Array.Fill(bytes, (byte)0x5A, harm == "not a database" ? 0 : 8192, 8192);
            File.WriteAllBytes(folder.DatabasePath, harm == "cut short" ? bytes[..8192] : bytes);
        }

        var before = File.ReadAllBytes(folder.DatabasePath);

        var refusal = await Assert.ThrowsAsync<StoreException>(() => CoordinatorHost.StartAsync(new HostSettings(folder)));

        Assert.Contains(message, refusal.Message);
        Assert.Contains(folder.DatabasePath, refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(folder.DatabasePath));
    }

    [Fact]
    public async Task A_second_coordinator_on_the_same_folder_is_refused_and_the_first_goes_on()
    {
        await using var first = await Running.StartAsync(50);

        var refusal = await Assert.ThrowsAsync<StoreException>(() => CoordinatorHost.StartAsync(new HostSettings(first.Folder)));

        Assert.Contains("Another coordinator", refusal.Message);
        first.Terminal("A").WalkIn();
        await first.UntilOccupancy("A", 1);
    }

    [Fact]
    public async Task A_backup_made_while_running_restores_and_the_database_that_it_replaces_is_kept()
    {
        using var scratch = new ScratchFolder();
        var folder = new DataFolder(scratch.PathOf("data"));
        await using (var running = await Running.StartAsync(folder, 50))
        {
            running.Operator.Recount("A", 12);
            Backups.Make(folder, scratch.PathOf("backup.db"));
            running.Operator.Recount("A", 30);
            Assert.Throws<InputException>(() => Backups.Make(folder, scratch.PathOf("backup.db")));
            Assert.Throws<StoreException>(() => Backups.Restore(scratch.PathOf("backup.db"), folder, DateTimeOffset.Now));
        }

        Assert.Throws<StoreException>(() => Backups.Restore(scratch.Write("letter.txt", new string('x', 2000)), folder, DateTimeOffset.Now));
        var aside = Backups.Restore(scratch.PathOf("backup.db"), folder, DateTimeOffset.Now);

        static int Occupancy(DataFolder data)
        {
            using var database = data.OpenBeside();
            return CityReader.Read(database)!.Shelter("A").Occupancy;
        }

        Assert.Equal((12, 30), (Occupancy(folder), Occupancy(new DataFolder(aside!))));
    }

    [Fact]
    public void Old_history_is_merged_without_changing_its_totals_and_the_oldest_goes_past_the_limit()
    {
        using var town = new Town(0, 500);
        for (var i = 0; i < 100; i++)
        {
            town["A"].SendOn();
            town["B"].Admit();
            town.Settle(10);
        }

        var database = town.Office.Database;
        (long, long, long) Totals() =>
            (database.Number("SELECT sum(arrivals) FROM samples"), database.Number("SELECT max(occupancy) FROM samples"), database.Number("SELECT sum(people) FROM departures"));
        var before = Totals();
        HistoryLimit.Coarsen(database, town.Office.Clock.NowMs);
        Assert.Equal(200, database.Number("SELECT count(*) FROM samples"));

        Assert.False(HistoryLimit.Coarsen(database, town.Office.Clock.NowMs + HistoryLimit.FineForMs));

        Assert.Equal((before, 4), (Totals(), database.Number("SELECT count(*) FROM samples")));
        HistoryLimit.Drop(database, HistoryLimit.Excess(database, mostRows: 2));
        Assert.Equal(HistoryLimit.CoarseSlotMs, database.Number("SELECT min(slot_ms) FROM samples"));
    }
}
