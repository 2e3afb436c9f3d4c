using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Rules.Counting;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Seats;

/// <summary>
/// Keeps "no seat is promised twice" while old plans may still be in force. A door keeps its
/// <see cref="Holdings"/>, and gets more only from seats that nobody holds. So a seat passes from one door to another
/// only after the first has reported a plan without it. The same goes for the right to point at a shelter, so signs
/// never send people round in a circle.
/// </summary>
internal sealed class SeatLedger
{
    private const long LongestWalkMs = 3600_000;

    private readonly City _city;
    private readonly CityOutlook _outlook;

    // By shelter index: seats that doors there may fill, and seats that doors elsewhere may send people to.
    private readonly long[] _heldForComingIn;
    private readonly long[] _heldForRedirects;
    private readonly PointingGraph _pointing;

    // After a restore, what some doors hold is not known. No redirect is added until they report or are released.
    private readonly bool _incomplete;

    public SeatLedger(City city, CityOutlook outlook)
    {
        _city = city;
        _outlook = outlook;
        _heldForComingIn = new long[city.Shelters.Count];
        _heldForRedirects = new long[city.Shelters.Count];
        _pointing = new PointingGraph(city.Shelters.Count);
        Dictionary<int, int> held = [];
        foreach (ShelterRecord shelter in city.Shelters)
        {
            foreach (Door door in shelter.Doors)
            {
                if (door is { Unaccounted: true, InService: true })
                {
                    _incomplete = true;
                    Hold(door, PlanBlock.Here, shelter.FreeSeats);
                }

                held.Clear();
                Holdings.AddTo(held, door, city);
                foreach (var (to, seats) in held)
                {
                    Hold(door, to, seats);
                }
            }
        }
    }

    /// <summary>As much of <paramref name="wanted"/> as can be given now, which the door then holds.</summary>
    /// <param name="whole">False where something was withheld that a later report may set free.</param>
    public List<PlanBlock> Grant(Door door, DoorSeries series, IEnumerable<PlanBlock> wanted, out bool whole)
    {
        ShelterRecord shelter = _city[door.Shelter];
        Dictionary<int, int> kept = Kept(door, series);
        Totals totals = series.Report.Totals;
        List<PlanBlock> granted = [];
        whole = true;
        foreach (PlanBlock block in wanted)
        {
            int to = block.To;
            ShelterRecord? elsewhere = to == PlanBlock.Here ? null : _city[new ShelterNumber(to)];
            if (elsewhere is null ? shelter.MarkedFull : !elsewhere.MayBeNamed || !totals.CanCountSentTo(to))
            {
                continue;
            }

            if (elsewhere is not null && !MayPoint(door, series, elsewhere.Number, kept.ContainsKey(to)))
            {
                whole = false;
                continue;
            }

            int has = kept.GetValueOrDefault(to);
            int wants = block.Reserved ? block.Until - totals.TotalFor(to) : 0;
            long unheld = elsewhere is null ? UnheldForComingIn(shelter) : UnheldForRedirects(elsewhere);
            long most = unheld >= 0 ? has + unheld : Math.Max(has + unheld, InNewestPlan(door, totals, to, has));
            int gets = (int)Math.Min(wants, Math.Min(most, (elsewhere ?? shelter).FreeSeats));
            whole &= gets == wants;
            if (gets == wants || gets > 0 || elsewhere is null)
            {
                granted.Add(gets == wants ? block : DoorBlocks.Anchor(totals, to, gets, reserved: true));
                kept[to] = Math.Max(has, gets);
                Hold(door, to, kept[to] - has);
            }
        }

        return granted;
    }

    // Only its own issued plans give the right to point somewhere: a standing plan never had it, and a predecessor may
    // have lost it. So may a door that was released, whose newest plan then points nowhere.
    private bool MayPoint(Door door, DoorSeries series, ShelterNumber to, bool holds)
    {
        bool pointsAlready = holds && series.Report.PlanVersion.Epoch > 0;
        if (pointsAlready && door.Plan?.PlaceOf(to.Value) is not null)
        {
            return true;
        }

        return (pointsAlready || !_incomplete) && !_pointing.Leads(to, door.Shelter);
    }

    // A replacement takes over its predecessor's seats, but only with its first plan: then it may have used them.
    private Dictionary<int, int> Kept(Door door, DoorSeries series)
    {
        if (series.Unconfirmed.IsEmpty && series.Report.PlanVersion.Epoch == 0)
        {
            return Holdings.Of(door, _city);
        }

        Dictionary<int, int> kept = [];
        Holdings.AddTo(kept, series, _city);
        return kept;
    }

    // Where more is held than is free, a door keeps only what it was last given. One that comes back after being
    // released may hold older plans, whose seats have gone to others.
    private static int InNewestPlan(Door door, Totals totals, int to, int has)
    {
        PlanBlock[] blocks = door.Plan is { } plan && plan.Series == door.Current?.Id ? plan.Blocks : [];
        PlanBlock? last = Array.FindLast(blocks, block => block.Reserved && block.To == to);
        return last is null ? 0 : Math.Clamp(last.Until - totals.TotalFor(to), 0, has);
    }

    private long UnheldForComingIn(ShelterRecord shelter) => shelter.FreeSeats - _heldForComingIn[shelter.Number.Index];

    private long UnheldForRedirects(ShelterRecord shelter)
    {
        // Whatever the planner estimates, more people cannot have arrived than were let in.
        bool sentLately = _city.Now.Ms - shelter.Redirects.LastSentHereMs < LongestWalkMs;
        int notYetIn = sentLately ? shelter.Redirects.SentHere - shelter.Count.Admitted : 0;
        int walking = Math.Max(_outlook.OnTheirWayTo(shelter), notYetIn);
        long unheld = shelter.FreeSeats - walking - _heldForRedirects[shelter.Number.Index];
        return unheld <= 0 || (!_incomplete && shelter.CanReceiveIn(_city)) ? unheld : 0;
    }

    private void Hold(Door door, int to, int seats)
    {
        if (to == PlanBlock.Here)
        {
            _heldForComingIn[door.Shelter.Index] += seats;
            return;
        }

        var destination = new ShelterNumber(to);
        _heldForRedirects[destination.Index] += seats;
        _pointing.Add(door.Shelter, destination);
    }
}
