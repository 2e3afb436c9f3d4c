using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>
/// Keeps "no seat is promised twice" while old plans may still be in force. A door holds, for each shelter, the most
/// that any plan it may be following lets it send there. It can always keep that; it gets more only from seats that
/// nobody holds. So a seat passes from one door to another only after the first has reported a plan without it.
/// The same goes for the right to point at a shelter, so signs never send people round in a circle.
/// </summary>
internal sealed class SeatLedger
{
    private const long LongestWalkMs = 3600_000;

    private readonly City _city;

    // By shelter index: seats that doors there may fill, and seats that doors elsewhere may send people to.
    private readonly long[] _heldForComingIn;
    private readonly long[] _heldForRedirects;
    private readonly List<int>?[] _pointsAt;

    // A search marks the shelters that it has seen with its own number, so the marks never need clearing.
    private readonly int[] _seenBySearch;
    private int _searches;

    // After a restore, what some doors hold is not known. No redirect is added until they have reported or been released.
    private readonly bool _incomplete;

    public SeatLedger(City city)
    {
        _city = city;
        int shelters = city.Shelters.Count;
        (_heldForComingIn, _heldForRedirects) = (new long[shelters], new long[shelters]);
        (_pointsAt, _seenBySearch) = (new List<int>?[shelters], new int[shelters]);
        foreach (Door door in city.Doors.Values)
        {
            if (door is { Unaccounted: true, InService: true })
            {
                _incomplete = true;
                Hold(door, PlanBlock.Here, door.Shelter.FreeSeats);
            }

            foreach (var (to, seats) in HeldBy(door, city))
            {
                Hold(door, to, seats);
            }
        }
    }

    /// <summary>Seats by destination; zero where the door only points there, as a fallback or a spent block does.</summary>
    public static Dictionary<int, int> HeldBy(Door door, City city) => door.ContactAt(city.Now.Ms) == Contact.Absent ? []
        // A late report from a replaced terminal can make it look current for a while, so a series heard lately counts too.
        : HeldBy(door.Series.Values.Where(series => series == door.Current || city.Now.Ms - series.HeardAtMs < Door.SilentAfterMs), city);

    /// <summary>As much of <paramref name="wanted"/> as can be given now, which the door then holds.</summary>
    /// <param name="whole">False where something was withheld that a later report may set free.</param>
    public PlanBlock[] Grant(Door door, DoorSeries series, IEnumerable<PlanBlock> wanted, out bool whole)
    {
        // A replacement takes over its predecessor's seats, but only with its first plan: after that it may have used them.
        Dictionary<int, int> kept = series.Unconfirmed.Count == 0 && series.Report.PlanVersion.Epoch == 0 ? HeldBy(door, _city) : HeldBy([series], _city);
        Totals totals = series.Report.Totals;
        List<PlanBlock> granted = [];
        whole = true;
        foreach (PlanBlock block in wanted)
        {
            int to = block.To;
            if (to == PlanBlock.Here ? door.Shelter.MarkedFull : !_city[to].MayBeNamed || !totals.CanCountSentTo(to))
            {
                continue;
            }

            // Only its own issued plans give the right to point somewhere: a standing plan never had it, and a predecessor may have lost it.
            bool mayPoint = to == PlanBlock.Here || (kept.ContainsKey(to) && series.Report.PlanVersion.Epoch > 0);
            if (!mayPoint && (_incomplete || Leads(_city[to].Index, door.Shelter.Index)))
            {
                whole = false;
                continue;
            }

            int has = kept.GetValueOrDefault(to);
            int wants = block.Reserved ? block.Until - totals.TotalFor(to) : 0;
            int gets = (int)Math.Min(wants, has + Unheld(door.Shelter, to));
            whole &= gets == wants;
            if (gets == wants || gets > 0)
            {
                granted.Add(gets == wants ? block : DoorBlocks.Anchor(totals, to, gets, reserved: true));
                kept[to] = Math.Max(has, gets);
                Hold(door, to, kept[to] - has);
            }
        }

        return [.. granted];
    }

    private static Dictionary<int, int> HeldBy(IEnumerable<DoorSeries> allSeries, City city)
    {
        Dictionary<int, int> held = [];
        foreach (DoorSeries series in allSeries)
        {
            foreach (PlanBlock block in series.BlocksInForce.Where(block => block.To == PlanBlock.Here || city.HasShelter(block.To)))
            {
                int seats = block.Reserved ? block.Until - series.Report.Totals.TotalFor(block.To) : 0;
                held[block.To] = Math.Max(held.GetValueOrDefault(block.To), seats);
            }
        }

        return held;
    }

    private long Unheld(ShelterRecord from, int to)
    {
        if (to == PlanBlock.Here)
        {
            return Math.Max(0, from.FreeSeats - _heldForComingIn[from.Index]);
        }

        ShelterRecord shelter = _city[to];

        // Whatever the planner estimates, more people cannot have arrived than were let in.
        int notYetIn = _city.Now.Ms - shelter.LastSentHereMs < LongestWalkMs ? shelter.SentHere - shelter.Admitted : 0;
        long unheld = shelter.FreeSeats - Math.Max(shelter.OnTheirWay, notYetIn) - _heldForRedirects[shelter.Index];
        return !_incomplete && shelter.CanReceiveAt(_city.Now.Ms) ? Math.Max(0, unheld) : 0;
    }

    private void Hold(Door door, int to, int seats)
    {
        if (to == PlanBlock.Here)
        {
            _heldForComingIn[door.Shelter.Index] += seats;
            return;
        }

        _heldForRedirects[_city[to].Index] += seats;
        (_pointsAt[door.Shelter.Index] ??= []).Add(_city[to].Index);
    }

    private bool Leads(int from, int to)
    {
        _searches++;
        var ahead = new Stack<int>([from]);
        while (ahead.TryPop(out int shelter))
        {
            if (shelter == to)
            {
                return true;
            }

            if (_seenBySearch[shelter] != _searches)
            {
                _seenBySearch[shelter] = _searches;
                _pointsAt[shelter]?.ForEach(ahead.Push);
            }
        }

        return false;
    }
}
