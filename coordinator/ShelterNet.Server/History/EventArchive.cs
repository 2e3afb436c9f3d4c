using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.History;

/// <summary>Reads events, past and present, on a connection of its own, so that it never holds up a report.</summary>
internal sealed class EventArchive(DataFolder folder) : IDisposable
{
    private const int PointsOnAChart = 240;

    private readonly Database _store = folder.OpenForReading();

    /// <summary>Newest first.</summary>
    public List<EventSummary> Events() => _store.Query(
        """
        SELECT number, kind, name, hazard, started_at, ended_at, coalesce(sum(admitted), 0), coalesce(sum(sent_on), 0)
        FROM events LEFT JOIN shelter_states ON event = number GROUP BY number ORDER BY number DESC
        """,
        row => new EventSummary(row.Int(), (EventKind)row.Int(), row.Text(), [.. HazardNames.In((Hazards)row.Int())], row.Time(), row.TimeOrNull(), row.Long(), row.Long()));

    public List<ShelterFigures> Shelters(int eventNumber) => _store.Query(
        """
        SELECT number, id, name, state, states.capacity, max(0, balance), peak_occupancy, admitted, sent_on
        FROM shelter_states AS states JOIN shelters ON number = shelter WHERE event = ?1 AND (listed OR peak_occupancy > 0 OR sent_on > 0) ORDER BY number
        """,
        row => new ShelterFigures(row.Int(), row.Text(), row.Text(), (OpenState)row.Int(), row.IntOrNull(), row.Int(), row.Int(), row.Int(), row.Int()),
        eventNumber);

    /// <summary>Newest first.</summary>
    public List<ActionEntry> Actions(int eventNumber, int most, int? shelter = null) => _store.Query(
        """
        SELECT at, who, action, id, name, detail FROM actions LEFT JOIN shelters ON shelters.number = shelter
        WHERE event = ?1 AND (?2 IS NULL OR shelter = ?2) ORDER BY actions.number DESC LIMIT ?3
        """,
        row => new ActionEntry(row.Time(), row.Text(), row.Text(), row.TextOrNull(), row.TextOrNull(), row.Text()),
        eventNumber, shelter, most);

    /// <summary>The people in one shelter, or in all of them, thinned to what a chart can show.</summary>
    public List<OccupancyPoint> Occupancy(int eventNumber, int? shelter = null)
    {
        long slotMs = Math.Max(CityWriter.SlotMs, (LastSlotMs(eventNumber) - FirstSlotMs(eventNumber, long.MinValue).GetValueOrDefault()) / PointsOnAChart);

        // With max(), SQLite takes the other bare columns from the row that has it.
        var lastInEachSlot = _store.Query(
            "SELECT slot_ms / ?3 AS slot, shelter, at, occupancy, max(slot_ms) FROM samples WHERE event = ?1 AND (?2 IS NULL OR shelter = ?2) GROUP BY slot, shelter ORDER BY slot",
            row => (Slot: row.Long(), Shelter: row.Int(), At: row.Time(), Occupancy: row.Int()),
            eventNumber, shelter, slotMs);
        Dictionary<int, int> latest = [];
        List<OccupancyPoint> points = [];
        long total = 0;
        foreach (var slot in lastInEachSlot.GroupBy(sample => sample.Slot))
        {
            foreach (var sample in slot)
            {
                total += sample.Occupancy - latest.GetValueOrDefault(sample.Shelter);
                latest[sample.Shelter] = sample.Occupancy;
            }

            points.Add(new OccupancyPoint(slot.Max(sample => sample.At), total));
        }

        return points;
    }

    /// <summary>Every stored count, as time, id, name, occupancy and arrivals; ten minutes at a time, since there can be millions.</summary>
    public IEnumerable<List<object?[]>> Samples(int eventNumber)
    {
        for (long? fromMs = FirstSlotMs(eventNumber, long.MinValue); fromMs is { } from; fromMs = FirstSlotMs(eventNumber, from + HistoryLimit.CoarseSlotMs))
        {
            yield return _store.Query(
                "SELECT at, id, name, occupancy, arrivals FROM samples JOIN shelters ON number = shelter WHERE event = ?1 AND slot_ms >= ?2 AND slot_ms < ?3 ORDER BY slot_ms, at",
                object?[] (row) => [row.Time().ToLocalTime(), row.Text(), row.Text(), row.Int(), row.Int()],
                eventNumber, from, from + HistoryLimit.CoarseSlotMs);
        }
    }

    /// <summary>People sent on in the whole event, as the id and name of each end, and their number.</summary>
    public List<object?[]> Redirects(int eventNumber) => _store.Query(
        """
        SELECT a.id, a.name, b.id, b.name, sum(people) AS total FROM departures JOIN shelters AS a ON a.number = from_shelter JOIN shelters AS b ON b.number = to_shelter
        WHERE event = ?1 GROUP BY from_shelter, to_shelter HAVING total > 0
        """,
        object?[] (row) => [row.Text(), row.Text(), row.Text(), row.Text(), row.Long()],
        eventNumber);

    public void Dispose() => _store.Dispose();

    private long? FirstSlotMs(int eventNumber, long fromMs) =>
        _store.Query("SELECT slot_ms FROM samples WHERE event = ?1 AND slot_ms >= ?2 ORDER BY slot_ms LIMIT 1", long? (row) => row.Long(), eventNumber, fromMs).FirstOrDefault();

    private long LastSlotMs(int eventNumber) => _store.Number("SELECT coalesce(max(slot_ms), 0) FROM samples WHERE event = ?1", eventNumber);
}

internal sealed record EventSummary(int Number, EventKind Kind, string Name, string[] Hazards, DateTimeOffset StartedAt, DateTimeOffset? EndedAt, long Admitted, long SentOn);

/// <summary>As they stand, or stood when the event ended.</summary>
internal sealed record ShelterFigures(int Number, string Id, string Name, OpenState State, int? Capacity, int Occupancy, int PeakOccupancy, int Admitted, int SentOn);

internal sealed record ActionEntry(DateTimeOffset At, string Who, string Action, string? ShelterId, string? ShelterName, string Detail);

internal sealed record OccupancyPoint(DateTimeOffset At, long People);
