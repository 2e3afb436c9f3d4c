using System.Text.Json;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>A door in the tables <c>doors</c> and <c>series</c>.</summary>
internal static class DoorRows
{
    /// <summary>In the order of their ids.</summary>
    public static List<Door> Read(Database database)
    {
        Dictionary<string, Credentials?> credentials =
            TerminalRows.Read(database).ToDictionary(terminal => terminal.Id, terminal => terminal.Credentials);
        ILookup<string, DoorSeries> series = database
            .Query(
                "SELECT * FROM series ORDER BY heard_ms, series",
                row => (Door: row.Text("door"), Series: ReadSeries(row)))
            .ToLookup(each => each.Door, each => each.Series);
        return database.Query("SELECT * FROM doors ORDER BY id", row =>
        {
            string id = row.Text("id");
            int? current = row.IntOrNull("current_series");
            return new Door(id, row.Shelter("shelter"), row.Long("enrolled_ms"))
            {
                Credentials = credentials.GetValueOrDefault(id),
                Current = current is null ? null : series[id].Single(each => each.Id == current),
                Earlier = [.. series[id].Where(each => each.Id != current)],
                Released = row.Bool("released"),
                Unaccounted = row.Bool("unaccounted"),
                ModeOrder = row.IntOrNull("ordered_mode") is { } mode
                    ? new ModeSetting((Mode)mode, row.Int("ordered_at_changes"))
                    : null,
                Plan = row.BytesOrNull("plan") is { } plan ? Plan.Parse(plan) : null,
            };
        });
    }

    /// <param name="before">Null for a door that is new.</param>
    public static void Write(Database database, Door? before, Door after)
    {
        TerminalRows.Write(database, before, after);
        if (before is null || before.Current?.Id != after.Current?.Id
            || before with { Current = after.Current, Earlier = after.Earlier } != after)
        {
            WriteDoor(database, after);
        }

        foreach (DoorSeries series in after.AllSeries)
        {
            if (!ReferenceEquals(series, before?.FindSeries(series.Id)))
            {
                WriteSeries(database, after.Id, series);
            }
        }

        foreach (DoorSeries series in before?.Earlier ?? [])
        {
            if (after.FindSeries(series.Id) is null)
            {
                database.Execute(
                    "DELETE FROM series WHERE door = @door AND series = @series", ("door", after.Id),
                    ("series", series.Id));
            }
        }
    }

    /// <summary>When a report from the door was last stored, on the monotonic clock, or -1.</summary>
    public static long LastHeardMs(Database database, string id) =>
        database.Number("SELECT coalesce(max(heard_ms), -1) FROM series WHERE door = @door", ("door", id));

    private static void WriteDoor(Database database, Door door) => database.Upsert(
        "doors",
        keys: 1,
        ("id", door.Id),
        ("shelter", door.Shelter),
        ("enrolled_ms", door.EnrolledAtMs),
        ("current_series", door.Current?.Id),
        ("released", door.Released),
        ("unaccounted", door.Unaccounted),
        ("ordered_mode", (int?)door.ModeOrder?.Mode),
        ("ordered_at_changes", door.ModeOrder?.Changes),
        ("plan", door.Plan?.Encode()));

    private static DoorSeries ReadSeries(Row row)
    {
        int[][] unconfirmed = JsonSerializer.Deserialize<int[][]>(row.Text("unconfirmed")) ?? [];
        IEnumerable<Passage> passages = Stored.Numbers(row.TextOrNull("trail")).Chunk(4)
            .Select(each => new Passage(new Period(each[0], each[1]), (int)each[2], (int)each[3]));
        return new DoorSeries(Report.Parse(row.Bytes("report")), row.Long("heard_ms"), row.Long("made_ms"))
        {
            Unconfirmed = [.. unconfirmed.Select(plan => new IssuedBlocks(
                new PlanVersion(plan[0], plan[1]),
                [.. plan.Skip(2).Chunk(3).Select(block => new PlanBlock(block[0], block[1], block[2] == 1))]))],
            Trail = new DoorTrail([.. passages], row.MsOrLongAgo("trail_from_ms")),
            EndedAtMs = row.LongOrNull("ended_ms"),
        };
    }

    private static void WriteSeries(Database database, string door, DoorSeries series)
    {
        int[][] unconfirmed = [.. series.Unconfirmed.Select(int[] (issued) =>
        [
            issued.Version.Epoch,
            issued.Version.Number,
            .. issued.Blocks.SelectMany(block => new[] { block.To, block.Until, block.Reserved ? 1 : 0 }),
        ])];
        long[] trail = [.. series.Trail.Passages.SelectMany(passage =>
            new[] { passage.When.FromMs, passage.When.UntilMs, passage.Net, passage.People })];
        database.Upsert(
            "series",
            keys: 2,
            ("door", door),
            ("series", series.Id),
            ("heard_ms", series.HeardAtMs),
            ("made_ms", series.MadeAtMs),
            ("ended_ms", series.EndedAtMs),
            ("report", series.Report.Encode()),
            ("unconfirmed", unconfirmed is [] ? "[]" : JsonSerializer.Serialize(unconfirmed)),
            ("trail", Stored.Numbers(trail)),
            ("trail_from_ms", Stored.UnlessLongAgo(series.Trail.CompleteFromMs)));
    }
}
