using System.Text.Json;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Counting;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Store;

/// <summary>Rebuilds a city from the store alone. Its <see cref="City.Now"/> is the moment of the last write.</summary>
internal static class CityReader
{
    /// <param name="map">A map with the stored streets, which saves reading them and finding distances again.</param>
    /// <returns>Null for a database that no coordinator has yet started on.</returns>
    public static City? Read(Database database, TownMap? map = null)
    {
        try
        {
            City? city = ReadFrame(database);
            if (city is not null)
            {
                ReadShelters(database, city);
                GeoPoint?[] positions = [.. city.Shelters.Select(shelter => shelter.Listing.Position)];
                city.Map = map?.Positions.SequenceEqual(positions) == true ? map : new TownMap(positions, map?.Streets ?? ReadStreets(database));
                ReadTerminals(database, city);
                ReadDoors(database, city);
                ReadMovements(database, city);
            }

            return city;
        }
        catch (Exception problem) when (problem is MessageException or JsonException or KeyNotFoundException or ArgumentException or InvalidOperationException)
        {
            throw new StoreException(StoreException.Damaged(database.Path, problem.Message), problem);
        }
    }

    /// <summary>Takes in terminals that have been enrolled or revoked since the city was read.</summary>
    public static void ReadTerminals(Database database, City city)
    {
        foreach (var (id, shelter, hash) in database.Query("SELECT id, shelter, secret_hash FROM terminals", row => (row.Text(), row.Int(), row.BytesOrNull())))
        {
            city.DoorOf(id, city[shelter]).SecretHash = hash;
        }
    }

    private static City? ReadFrame(Database database) => database.Query(
        """
        SELECT clock_ms, clock_at, epoch, method, admit_all, somewhat_crowded_percent, crowded_percent, number, kind, name, hazard, started_ms, started_at
        FROM city, events WHERE ended_at IS NULL
        """,
        row => new City
        {
            Now = new Moment(row.Long(), row.Time()),
            Settings = new CitySettings { Epoch = row.Int(), Method = (PlanMethod)row.Int(), AdmitAll = row.Bool(), SomewhatCrowdedPercent = row.Int(), CrowdedPercent = row.Int() },
            Event = new EventRecord(row.Int(), (EventKind)row.Int(), row.Text(), (Hazards)row.Int(), new Moment(row.Long(), row.Time())),
            Map = new TownMap([], []),
        }).SingleOrDefault();

    private static void ReadShelters(Database database, City city)
    {
        database.Query(
            """
            SELECT number, id, name, lat, lon, shelters.capacity, expected, type, operating_cost, name_kana, name_english, address, suits, does_not_suit,
                   takes_pets, gives_care, hidden, listed, state, moved_to, marked_full, balance, peak_occupancy, admitted, sent_on, doubt
            FROM shelters LEFT JOIN shelter_states ON shelter = number AND event = ?1 ORDER BY number
            """,
            row => new ShelterRecord(row.Int(), ReadListing(row))
            {
                Listed = row.Bool(),
                State = (OpenState)row.Int(),
                MovedTo = row.IntOrNull(),
                MarkedFull = row.Bool(),
                Balance = row.Int(),
                PeakOccupancy = row.Int(),
                Admitted = row.Int(),
                SentOn = row.Int(),
                Doubt = (CountDoubt)row.Int(),
            },
            city.Event.Number).ForEach(city.Add);
    }

    private static List<Street> ReadStreets(Database database) =>
        database.Query("SELECT points, length_metres, width_metres FROM streets ORDER BY rowid", row => new Street(
            [.. (JsonSerializer.Deserialize<double[]>(row.Text()) ?? []).Chunk(2).Select(pair => new GeoPoint(pair[0], pair[1]))], row.RealOrNull(), row.RealOrNull()));

    private static Shelter ReadListing(Row row) =>
        new(row.Text(), row.Text(), (row.RealOrNull(), row.RealOrNull()) is ({ } lat, { } lon) ? new GeoPoint(lat, lon) : null, row.IntOrNull())
        {
            Expected = row.IntOrNull(),
            Type = row.TextOrNull(),
            OperatingCost = row.RealOrNull(),
            NameKana = row.TextOrNull(),
            NameEnglish = row.TextOrNull(),
            Address = row.TextOrNull(),
            Suits = (Hazards)row.Int(),
            DoesNotSuit = (Hazards)row.Int(),
            TakesPets = row.BoolOrNull(),
            GivesCare = row.BoolOrNull(),
            Hidden = row.Bool(),
        };

    private static void ReadDoors(Database database, City city)
    {
        List<(Door Door, int? Series)> doors = database.Query(
            "SELECT id, shelter, released, unaccounted, unexplained_recount, ordered_mode, ordered_at_changes, plan, current_series FROM doors ORDER BY id",
            row =>
            {
                Door door = city.DoorOf(row.Text(), city[row.Int()]);
                (door.Released, door.Unaccounted, door.UnexplainedRecount) = (row.Bool(), row.Bool(), row.Int());
                door.ModeOrder = (row.IntOrNull(), row.IntOrNull()) is ({ } mode, { } changes) ? new ModeSetting((Mode)mode, changes) : null;
                door.Plan = row.BytesOrNull() is { } plan ? Plan.Parse(plan) : null;
                return (door, row.IntOrNull());
            });
        foreach (var (door, series) in database.Query("SELECT door, report, heard_ms, unconfirmed FROM series", row => (row.Text(), ReadSeries(row))))
        {
            city.Doors[door].Series[series.Report.Series] = series;
        }

        doors.ForEach(stored => stored.Door.Current = stored.Series is { } series ? stored.Door.Series[series] : null);
    }

    private static DoorSeries ReadSeries(Row row) => new(Report.Parse(row.Bytes()), row.Long())
    {
        Unconfirmed = [.. (JsonSerializer.Deserialize<int[][]>(row.Text()) ?? []).Select(plan => new IssuedBlocks(
            new PlanVersion(plan[0], plan[1]), [.. plan.Skip(2).Chunk(3).Select(block => new PlanBlock(block[0], block[1], block[2] == 1))]))],
    };

    // A row stands for its whole slot, and is dated at the middle of it.
    private static void ReadMovements(Database database, City city)
    {
        var pauses = database.Query("SELECT from_ms, length_ms FROM pauses WHERE from_ms >= ?1", row => (FromMs: row.Long(), LengthMs: row.Long()), city.Event.Started.Ms);
        long At(Row row)
        {
            long slotMs = row.Long();
            long pausedSinceMs = pauses.Where(pause => pause.FromMs >= slotMs).Sum(pause => pause.LengthMs);
            return Math.Clamp(slotMs + (CityWriter.SlotMs / 2) + pausedSinceMs, city.Event.Started.Ms, city.Now.Ms);
        }

        city.Unplanned.Samples.AddRange(database.Query(
            "SELECT slot_ms, shelter, occupancy, arrivals FROM samples WHERE event = ?1 AND arrivals <> 0 ORDER BY slot_ms",
            row => new Sample(At(row), row.Int(), row.Int(), row.Int()),
            city.Event.Number));
        city.Unplanned.Departures.AddRange(database.Query(
            "SELECT slot_ms, from_shelter, to_shelter, people FROM departures WHERE event = ?1 ORDER BY slot_ms",
            row => new Departure(At(row), row.Int(), row.Int(), row.Int()),
            city.Event.Number));
        city.Unplanned.Departures.ForEach(departure => ShelterCount.Tally(city, departure));

        // Until the first solve estimates who is still walking, everyone is.
        city.Shelters.ForEach(shelter => shelter.OnTheirWay = shelter.SentHere);
    }
}
