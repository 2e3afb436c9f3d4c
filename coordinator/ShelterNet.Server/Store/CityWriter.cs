using System.Text.Json;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Store;

/// <summary>Stores what has changed in a city. Call it inside a transaction.</summary>
internal static class CityWriter
{
    /// <summary>History is kept to this grain, which bounds its growth whatever the terminals send.</summary>
    public const int SlotMs = 10_000;

    public static void Write(Database database, City city)
    {
        Changes changes = city.Changes;
        CitySettings settings = city.Settings;
        database.Execute(
            "REPLACE INTO city VALUES (1, ?1, ?2, ?3, ?4, ?5, ?6, ?7)",
            city.Now.Ms, city.Now.Wall, settings.Epoch, (int)settings.Method, settings.AdmitAll, settings.SomewhatCrowdedPercent, settings.CrowdedPercent);
        foreach (ShelterRecord shelter in changes.Listings)
        {
            WriteListing(database, shelter);
        }

        foreach (ShelterRecord shelter in changes.Shelters.Union(changes.Listings))
        {
            database.Execute(
                "REPLACE INTO shelter_states VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)",
                city.Event.Number, shelter.Number, (int)shelter.State, shelter.MovedTo, shelter.MarkedFull, shelter.Listing.Capacity,
                shelter.Balance, shelter.PeakOccupancy, shelter.Admitted, shelter.SentOn, (int)shelter.Doubt);
        }

        foreach (Door door in changes.Doors)
        {
            database.Execute(
                "REPLACE INTO doors VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
                door.Id, door.Shelter.Number, door.Report?.Series, door.Released, door.Unaccounted, door.UnexplainedRecount,
                (int?)door.ModeOrder?.Mode, door.ModeOrder?.Changes, door.Plan?.Encode());
        }

        foreach (var (door, number) in changes.Series)
        {
            WriteSeries(database, door, number);
        }

        WriteMovements(database, city);
        changes.Actions.ForEach(action => WriteAction(database, action));
    }

    public static void WriteAction(Database database, LoggedAction action) => database.Execute(
        "INSERT INTO actions (event, at, who, action, shelter, detail) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
        action.Event, action.At, action.Who, action.Action, action.Shelter, action.Detail);

    /// <summary>Ends any earlier event that is still open.</summary>
    public static void WriteEvent(Database database, EventRecord started)
    {
        database.Execute("UPDATE events SET ended_at = ?1 WHERE ended_at IS NULL AND number < ?2", started.Started.Wall, started.Number);
        database.Execute(
            "INSERT INTO events VALUES (?1, ?2, ?3, ?4, ?5, ?6, NULL) ON CONFLICT DO UPDATE SET kind = ?2, name = ?3, hazard = ?4",
            started.Number, (int)started.Kind, started.Name, (int)started.Hazard, started.Started.Ms, started.Started.Wall);
    }

    public static void WriteStreets(Database database, IReadOnlyList<Street> streets)
    {
        database.Execute("DELETE FROM streets");
        foreach (Street street in streets)
        {
            string points = JsonSerializer.Serialize(street.Points.SelectMany(point => new[] { point.Lat, point.Lon }));
            database.Execute("INSERT INTO streets VALUES (?1, ?2, ?3)", points, street.LengthMetres, street.WidthMetres);
        }
    }

    private static void WriteListing(Database database, ShelterRecord shelter)
    {
        Shelter listing = shelter.Listing;
        database.Execute(
            "REPLACE INTO shelters VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18)",
            shelter.Number, listing.Id, shelter.Listed, listing.Name, listing.Position?.Lat, listing.Position?.Lon, listing.Capacity,
            listing.Expected, listing.Type, listing.OperatingCost, listing.NameKana, listing.NameEnglish, listing.Address,
            (int)listing.Suits, (int)listing.DoesNotSuit, listing.TakesPets, listing.GivesCare, listing.Hidden);
    }

    private static void WriteSeries(Database database, Door door, int number)
    {
        if (!door.Series.TryGetValue(number, out DoorSeries? series))
        {
            database.Execute("DELETE FROM series WHERE door = ?1 AND series = ?2", door.Id, number);
            return;
        }

        IEnumerable<int[]> unconfirmed = series.Unconfirmed.Select(int[] (issued) =>
            [issued.Version.Epoch, issued.Version.Number, .. issued.Blocks.SelectMany(block => new[] { block.To, block.Until, block.Reserved ? 1 : 0 })]);
        database.Execute(
            "INSERT INTO series VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET heard_ms = ?3, report = ?4, unconfirmed = ?5",
            door.Id, number, series.HeardAtMs, series.Report.Encode(), JsonSerializer.Serialize(unconfirmed));
    }

    private static void WriteMovements(Database database, City city)
    {
        long slotMs = city.Now.Ms / SlotMs * SlotMs;
        foreach (Sample sample in city.Changes.Movements.Samples)
        {
            database.Execute(
                "INSERT INTO samples VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO UPDATE SET at = ?4, occupancy = ?5, arrivals = arrivals + ?6",
                city.Event.Number, slotMs, sample.Shelter, city.Now.Wall, sample.Occupancy, sample.Arrivals);
        }

        foreach (Departure departure in city.Changes.Movements.Departures)
        {
            database.Execute(
                "INSERT INTO departures VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET people = people + ?5",
                city.Event.Number, slotMs, departure.From, departure.To, departure.People);
        }
    }
}
