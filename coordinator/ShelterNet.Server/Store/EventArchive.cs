using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>Reads events, past and present, on a connection of its own, so that it never holds up a report.</summary>
internal sealed class EventArchive(DataFolder folder) : IDisposable
{
    private const int PointsOnAChart = 240;

    private readonly Database _store = folder.OpenForReading();

    /// <summary>Newest first.</summary>
    public List<EventSummary> Events() => _store.Query(
        """
        SELECT number, kind, name, hazard, started_at, ended_at,
               coalesce(sum(admitted), 0) AS admitted, coalesce(sum(sent_on), 0) AS sent_on
        FROM events LEFT JOIN shelter_states ON event = number GROUP BY number ORDER BY number DESC
        """,
        row => new EventSummary(
            row.Int("number"), (EventKind)row.Int("kind"), row.Text("name"),
            [.. HazardNames.In((Hazards)row.Int("hazard"))],
            row.Time("started_at"), row.TimeOrNull("ended_at"), row.Long("admitted"), row.Long("sent_on")));

    public List<ShelterFigures> Shelters(int eventNumber) => _store.Query(
        """
        SELECT number, id, name, state, states.capacity, max(0, balance) AS occupancy, peak_occupancy, admitted, sent_on
        FROM shelter_states AS states JOIN shelters ON number = shelter
        WHERE event = @event AND (listed OR peak_occupancy > 0 OR sent_on > 0) ORDER BY number
        """,
        row => new ShelterFigures(
            row.Int("number"), row.Text("id"), row.Text("name"), (OpenState)row.Int("state"), row.IntOrNull("capacity"),
            row.Int("occupancy"), row.Int("peak_occupancy"), row.Int("admitted"), row.Int("sent_on")),
        ("event", eventNumber));

    /// <summary>Newest first.</summary>
    public List<ActionEntry> Actions(int eventNumber, int most, ShelterNumber? shelter = null) => _store.Query(
        """
        SELECT at, who, action, id, name, detail FROM actions LEFT JOIN shelters ON shelters.number = shelter
        WHERE event = @event AND (@shelter IS NULL OR shelter = @shelter) ORDER BY actions.number DESC LIMIT @most
        """,
        row => new ActionEntry(
            row.Time("at"), row.Text("who"), row.Text("action"), row.TextOrNull("id"), row.TextOrNull("name"),
            row.Text("detail")),
        ("event", eventNumber), ("shelter", shelter), ("most", most));

    /// <summary>The people in one shelter, or in all of them, thinned to what a chart can show.</summary>
    public List<OccupancyPoint> Occupancy(int eventNumber, ShelterNumber? shelter = null)
    {
        long lengthMs = LastSlotMs(eventNumber) - FirstSlotMs(eventNumber, long.MinValue).GetValueOrDefault();

        // With max(), SQLite takes the other bare columns from the row that has it.
        var lastInEachSlot = _store.Query(
            """
            SELECT slot_ms / @width AS slot, shelter, at, occupancy, max(slot_ms) FROM samples
            WHERE event = @event AND (@shelter IS NULL OR shelter = @shelter) GROUP BY slot, shelter ORDER BY slot
            """,
            row => (
                Slot: row.Long("slot"),
                Shelter: row.Shelter("shelter"),
                At: row.Time("at"),
                People: row.Int("occupancy")),
            ("event", eventNumber), ("shelter", shelter),
            ("width", Math.Max(HistoryRows.SlotMs, lengthMs / PointsOnAChart)));
        Dictionary<ShelterNumber, int> latest = [];
        List<OccupancyPoint> points = [];
        long total = 0;
        foreach (var slot in lastInEachSlot.GroupBy(sample => sample.Slot))
        {
            foreach (var sample in slot)
            {
                total += sample.People - latest.GetValueOrDefault(sample.Shelter);
                latest[sample.Shelter] = sample.People;
            }

            points.Add(new OccupancyPoint(slot.Max(sample => sample.At), total));
        }

        return points;
    }

    /// <summary>Every stored count, as time, id, name, occupancy and arrivals, ten minutes at a time.</summary>
    public IEnumerable<List<object?[]>> Samples(int eventNumber)
    {
        long? fromMs = FirstSlotMs(eventNumber, long.MinValue);
        while (fromMs is { } from)
        {
            yield return _store.Query(
                """
                SELECT at, id, name, occupancy, arrivals FROM samples JOIN shelters ON number = shelter
                WHERE event = @event AND slot_ms >= @from AND slot_ms < @until ORDER BY slot_ms, at
                """,
                object?[] (row) =>
                [
                    row.Time("at").ToLocalTime(), row.Text("id"), row.Text("name"),
                    row.Int("occupancy"), row.Int("arrivals"),
                ],
                ("event", eventNumber), ("from", from), ("until", from + HistoryLimit.CoarseSlotMs));
            fromMs = FirstSlotMs(eventNumber, from + HistoryLimit.CoarseSlotMs);
        }
    }

    /// <summary>People sent on in the whole event, as the id and name of each end, and their number.</summary>
    public List<object?[]> Redirects(int eventNumber) => _store.Query(
        """
        SELECT a.id AS from_id, a.name AS from_name, b.id AS to_id, b.name AS to_name, sum(people) AS total
        FROM departures JOIN shelters AS a ON a.number = from_shelter JOIN shelters AS b ON b.number = to_shelter
        WHERE event = @event GROUP BY from_shelter, to_shelter HAVING total > 0
        """,
        object?[] (row) =>
            [row.Text("from_id"), row.Text("from_name"), row.Text("to_id"), row.Text("to_name"), row.Long("total")],
        ("event", eventNumber));

    public void Dispose() => _store.Dispose();

    private long? FirstSlotMs(int eventNumber, long fromMs) => _store.Query(
        "SELECT min(slot_ms) AS slot FROM samples WHERE event = @event AND slot_ms >= @from",
        row => row.LongOrNull("slot"),
        ("event", eventNumber), ("from", fromMs))[0];

    private long LastSlotMs(int eventNumber) =>
        _store.Number("SELECT coalesce(max(slot_ms), 0) FROM samples WHERE event = @event", ("event", eventNumber));
}

internal sealed record EventSummary(
    int Number, EventKind Kind, string Name, string[] Hazards, DateTimeOffset StartedAt, DateTimeOffset? EndedAt,
    long Admitted, long SentOn);

/// <summary>As they stand, or stood when the event ended.</summary>
internal sealed record ShelterFigures(
    int Number, string Id, string Name, OpenState State, int? Capacity, int Occupancy, int PeakOccupancy,
    int Admitted, int SentOn);

internal sealed record ActionEntry(
    DateTimeOffset At, string Who, string Action, string? ShelterId, string? ShelterName, string Detail);

internal sealed record OccupancyPoint(DateTimeOffset At, long People);
